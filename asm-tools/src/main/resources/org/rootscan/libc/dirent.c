/* Reading directories.
 *
 * Defines: opendir fdopendir closedir dirfd readdir readdir_r rewinddir telldir seekdir */
#include <dirent.h>
#include <fcntl.h>
#include <rootscan/system.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct rs_directory {
    int descriptor;
    struct dirent entry;
};

DIR *fdopendir(int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) < 0) return NULL;
    if (!S_ISDIR(status.st_mode)) {
        errno = ENOTDIR;
        return NULL;
    }
    DIR *directory = calloc(1, sizeof *directory);
    if (directory) directory->descriptor = descriptor;
    return directory;
}

DIR *opendir(const char *path) {
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) return NULL;
    DIR *directory = fdopendir(descriptor);
    if (!directory) close(descriptor);
    return directory;
}

int closedir(DIR *directory) {
    int descriptor = directory->descriptor;
    free(directory);
    return close(descriptor);
}

int dirfd(DIR *directory) { return directory->descriptor; }

struct dirent *readdir(DIR *directory) {
    return rs_read_directory(directory->descriptor, &directory->entry) > 0 ? &directory->entry : NULL;
}

int readdir_r(DIR *directory, struct dirent *entry, struct dirent **result) {
    int found = rs_read_directory(directory->descriptor, entry);
    *result = found > 0 ? entry : NULL;
    return found < 0 ? errno : 0;
}

void rewinddir(DIR *directory) { seekdir(directory, 0); }

long telldir(DIR *directory) { return lseek(directory->descriptor, 0, SEEK_CUR); }

void seekdir(DIR *directory, long position) { lseek(directory->descriptor, position, SEEK_SET); }
