/* Descriptors, paths and directories. */
#include "show.h"
#include <dirent.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/select.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <utime.h>

static struct stat status;

static int opened(const char *path, int flags) {
    int descriptor = open(path, flags, 0644);
    return descriptor < 0 ? -1 : close(descriptor);
}

static long size_of(const char *path) { return stat(path, &status) < 0 ? -1 : status.st_size; }

static long mode_of(const char *path) { return lstat(path, &status) < 0 ? -1 : (long)status.st_mode; }

static void descriptors(void) {
    int f = open("f", O_RDWR | O_CREAT, 0666);
    SHOW(write(f, "abcdef", 6));
    SHOW(pwrite(f, "Z", 1, 9));
    SHOW(lseek(f, 0, SEEK_CUR));
    TEXT(visible(pread(f, buffer, 99, 4)));
    SHOW(pread(f, buffer, 1, -1));
    SHOW(lseek(f, -1, SEEK_SET));
    SHOW(lseek(f, 5, SEEK_END));
    SHOW(read(f, buffer, 1));
    SHOW(ftruncate(f, 2));
    SHOW(ftruncate(f, 5));
    SHOW(ftruncate(f, -1));
    SHOW(posix_fallocate(f, 4, 3));
    SHOW(fsync(f) + fdatasync(f));
    TEXT(contents("f"));
    int copy = dup(f);
    SHOW(lseek(copy, 0, SEEK_CUR));
    SHOW(dup2(f, 40));
    SHOW(dup2(f, -1));
    SHOW(fcntl(f, F_DUPFD_CLOEXEC, 40));
    SHOW(fcntl(41, F_GETFD));
    SHOW(fcntl(41, F_SETFD, 0) + fcntl(41, F_GETFD));
    SHOW(fcntl(f, F_SETFL, O_APPEND));
    SHOW(fcntl(copy, F_GETFL) & (O_ACCMODE | O_APPEND));
    SHOW(fcntl(f, 9999));
    SHOW(writev(40, (struct iovec[]){{"12", 2}, {"", 0}, {"3", 1}}, 3));
    SHOW(isatty(f) - 1);
    SHOW(unlink("f"));
    SHOW(fstat(f, &status) + status.st_size + 100 * status.st_nlink);
    lseek(f, 0, SEEK_SET);
    TEXT(visible(readv(f, (struct iovec[]){{buffer, 3}, {buffer + 3, 50}}, 2)));
    SHOW(close(f) + close(copy) + close(40) + close(41));
    SHOW(close(f));
    SHOW(read(f, buffer, 1));

    f = open("given", O_RDONLY);
    SHOW(write(f, "x", 1));
    SHOW(ftruncate(f, 0));
    copy = open("given", O_WRONLY);
    SHOW(read(copy, buffer, 1));
    SHOW(pwrite(copy, "G", 1, 0));
    TEXT(visible(read(f, buffer, 99)));
    SHOW(truncate("given", 3) + truncate("given", 6));
    TEXT(contents("given"));
    close(f), close(copy);

    f = open("/dev/zero", O_RDONLY);
    TEXT(visible(read(f, buffer, 3)));
    close(f);
    SHOW(mode_of("/dev/null"));
    TEXT(contents("/dev/null"));
}

static void locks(void) {
    int f = open("made", O_RDWR), other = open("made", O_RDONLY);
    struct flock lock = {.l_type = F_RDLCK, .l_start = 0x40000002, .l_len = 510};
    SHOW(fcntl(f, F_SETLK, &lock));
    lock.l_type = F_WRLCK;
    SHOW(fcntl(f, F_SETLKW, &lock));
    SHOW(fcntl(other, F_SETLK, &lock));
    SHOW(fcntl(other, F_GETLK, &lock) + lock.l_type);
    lock.l_len = 1;
    SHOW(fcntl(f, F_SETLK, &lock));
    lock.l_start = -1;
    SHOW(fcntl(f, F_SETLK, &lock));
    SHOW(lockf(f, F_TLOCK, 0) + lockf(f, F_TEST, 0) + lockf(f, F_ULOCK, 0));
    SHOW(flock(f, LOCK_SH) + flock(other, LOCK_SH));
    SHOW(flock(f, LOCK_EX | LOCK_NB));
    SHOW(flock(other, LOCK_UN) + flock(f, LOCK_EX));
    SHOW(flock(other, LOCK_SH | LOCK_NB));
    close(f);
    SHOW(flock(other, LOCK_EX | LOCK_NB));
    close(other);
}

static void pipes(void) {
    int ends[2];
    SHOW(pipe(ends));
    struct pollfd watched[] = {{ends[0], POLLIN, 0}, {ends[1], POLLOUT, 0}, {99, POLLIN, 0}};
    SHOW(poll(watched, 1, 1));
    fd_set set;
    FD_ZERO(&set);
    FD_SET(ends[0], &set);
    SHOW(select(ends[0] + 1, &set, NULL, NULL, &(struct timeval){0, 10}) + FD_ISSET(ends[0], &set));
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    SHOW(read(ends[0], buffer, 1));
    SHOW(write(ends[1], "piped", 5));
    SHOW(lseek(ends[0], 0, SEEK_SET));
    SHOW(poll(watched, 3, -1));
    SHOW(watched[0].revents + 100 * watched[1].revents + 10000 * watched[2].revents);
    FD_SET(ends[0], &set);
    SHOW(select(ends[0] + 1, &set, NULL, NULL, NULL) + FD_ISSET(ends[0], &set));
    close(ends[1]);
    TEXT(visible(read(ends[0], buffer, 99)));
    SHOW(read(ends[0], buffer, 99));
    SHOW(poll(watched, 1, 0) + watched[0].revents);
    close(ends[0]);
}

/* Makes the same things of every kind afresh, for a call to work on. */
static void furnish(void) {
    static int count;
    char name[16];
    sprintf(name, "room%d", count);
    if ((count++ > 0 && chdir("..") < 0) || mkdir(name, 0777) < 0 || chdir(name) < 0) abort();
    make("file", "text");
    mkdir("empty", 0777);
    mkdir("full", 0777);
    make("full/inner", "");
    if (symlink("file", "to-file") + symlink("empty", "to-empty") + symlink("new", "dangling") + symlink("loop", "loop")) abort();
}

static void every_path(void) {
    const char *paths[] = {"file", "file/", "file/x", "empty", "empty/", "empty/.", "full", "full/..", "full/../file",
                           "to-file", "to-file/", "to-empty", "to-empty/", "dangling", "loop", "new", "new/", "new/x", ""};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        const char *path = paths[i];
        TEXT(path);
        furnish();
        SHOW(mode_of(path));
        SHOW(access(path, R_OK | W_OK));
        SHOW(access(path, X_OK));
        SHOW(readlink(path, buffer, 3));
        EXISTS(realpath(path, buffer));
        SHOW(opened(path, O_RDONLY));
        SHOW(opened(path, O_WRONLY));
        SHOW(opened(path, O_RDONLY | O_DIRECTORY));
        SHOW(opened(path, O_RDONLY | O_NOFOLLOW));
        if (SHOW(opened(path, O_WRONLY | O_CREAT | O_EXCL)) == 0) unlink(path);
        if (SHOW(mkdir(path, 0777)) == 0) rmdir(path);
        if (SHOW(symlink("x", path)) == 0) unlink(path);
        if (SHOW(link("file", path)) == 0) unlink(path);
        if (SHOW(opened(path, O_WRONLY | O_CREAT)) == 0) unlink("new");
        if (SHOW(rename(path, "moved")) == 0) rename("moved", path);
        if (SHOW(rmdir(path)) == 0) furnish();
        if (SHOW(unlink(path)) == 0) furnish();
        if (SHOW(remove(path)) == 0) furnish();
        make("source", "");
        if (SHOW(rename("source", path)) == 0) furnish();
        mkdir("folder", 0777);
        SHOW(rename("folder", path));
    }
    SHOW(rename("full", "full/inner/x"));
    SHOW(rename("full", "full/x"));
    memset(buffer, 'n', 5000);
    buffer[256] = 0;
    SHOW(opened(buffer, O_WRONLY | O_CREAT));
    buffer[255] = 0;
    SHOW(opened(buffer, O_WRONLY | O_CREAT));
    SHOW(chdir(".."));
}

static void attributes(void) {
    SHOW(umask(027));
    SHOW(mkdir("private", 0777) + mode_of("private"));
    SHOW(opened("masked", O_CREAT | O_WRONLY) + mode_of("masked"));
    umask(022);
    int f = open("read-only", O_CREAT | O_WRONLY, 0444);
    SHOW(write(f, "written", 7));
    SHOW(fchmod(f, 0600) + mode_of("read-only"));
    SHOW(chmod("read-only", 0751) + mode_of("read-only"));
    SHOW(fchmodat(AT_FDCWD, "none", 0, 0));
    SHOW(fchown(f, (uid_t)-1, (gid_t)-1) + chown("read-only", getuid(), (gid_t)-1));
    SHOW(utime("read-only", &(struct utimbuf){1000, 2000}) + size_of("read-only"));
    SHOW(status.st_atime + status.st_mtime);
    SHOW(utimes("read-only", (struct timeval[]){{1, 2}, {3, 4}}) + size_of("read-only"));
    SHOW(status.st_mtim.tv_nsec);
    SHOW(futimens(f, (struct timespec[]){{5, 0}, {0, UTIME_OMIT}}) + fstat(f, &status));
    SHOW(status.st_atime * 10 + status.st_mtime);
    SHOW(utimensat(AT_FDCWD, "read-only", (struct timespec[]){{0, -1}, {0, 0}}, 0));
    SHOW(status.st_uid == getuid() && S_ISREG(status.st_mode));
    ino_t inode = status.st_ino;
    SHOW(link("read-only", "second") + size_of("second"));
    SHOW(status.st_nlink + (status.st_ino == inode));
    SHOW(rename("read-only", "second") + size_of("read-only"));
    SHOW(size_of("made") && status.st_ino != inode);
    close(f);
}

static int is_shown(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static void list(const char *path) {
    struct dirent **entries;
    int count = (int)SHOW(scandir(path, &entries, is_shown, alphasort));
    for (int i = 0; i < count; i++) {
        printf("%s %d\n", entries[i]->d_name, entries[i]->d_type);
        free(entries[i]);
    }
    if (count >= 0) free(entries);
}

static void directories(void) {
    char *home = getcwd(NULL, 0);
    list("tree");
    list("made");
    SHOW(rename("tree", "grove"));
    TEXT(contents("grove/leaf"));
    int at = open("grove", O_RDONLY | O_DIRECTORY);
    SHOW(read(at, buffer, 1));
    SHOW(mkdirat(at, "inner", 0777));
    SHOW(close(openat(at, "inner/new", O_CREAT | O_WRONLY, 0600)));
    SHOW(symlinkat("inner/new", at, "pointer"));
    TEXT(visible(readlinkat(at, "pointer", buffer, 99)));
    SHOW(linkat(at, "pointer", at, "hard", AT_SYMLINK_FOLLOW));
    SHOW(fstatat(at, "pointer", &status, AT_SYMLINK_NOFOLLOW) + status.st_size);
    SHOW(renameat(at, "hard", AT_FDCWD, "grove/firm"));
    SHOW(faccessat(at, "firm", F_OK, 0));
    SHOW(chdir("grove/inner"));
    SHOW(rename("../../grove", "../../wood"));
    TEXT(getcwd(buffer, sizeof buffer) + strlen(home));
    TEXT(realpath("../pointer", buffer) + strlen(home));
    EXISTS(getcwd(buffer, 2));
    SHOW(unlinkat(at, "inner", AT_REMOVEDIR));
    SHOW(unlinkat(at, "inner/new", 0) + unlinkat(at, "inner", AT_REMOVEDIR));
    EXISTS(getcwd(buffer, sizeof buffer));
    SHOW(opened("orphan", O_CREAT | O_WRONLY));
    SHOW(fchdir(at));
    list(".");

    DIR *directory = fdopendir(at);
    SHOW(dirfd(directory) == at);
    readdir(directory);
    long place = telldir(directory);
    strcpy(buffer, readdir(directory)->d_name);
    seekdir(directory, place);
    SHOW(strcmp(buffer, readdir(directory)->d_name));
    make("late", "");
    rewinddir(directory);
    int count = 0;
    for (struct dirent *entry; (entry = readdir(directory));) count += lstat(entry->d_name, &status) == 0;
    SHOW(count);
    SHOW(closedir(directory) + chdir(home));
    free(home);
}

static void temporaries(void) {
    char first[] = "aXXXXXX", second[] = "aXXXXXX", suffixed[] = "bXXXXXX.c", folder[] = "/tmp/cXXXXXX", bad[] = "dXXXXX";
    SHOW(close(mkstemp(first)) + close(mkstemp(second)) + mode_of(first));
    SHOW(strcmp(first, second) != 0);
    SHOW(close(mkstemps(suffixed, 2)) + strlen(strchr(suffixed, '.')));
    SHOW(mkstemp(bad));
    SHOW(mode_of(mkdtemp(folder)));
    SHOW(unlink(first) + unlink(second) + unlink(suffixed) + rmdir(folder));
}

static void calls(void) {
    descriptors();
    locks();
    pipes();
    every_path();
    attributes();
    directories();
    temporaries();
}
