/* Temporary files. Their names come from a counter, so they are the same in every run.
 *
 * Defines: mkstemp mkstemps mkostemp mkdtemp mktemp tmpnam tempnam */
#include <fcntl.h>
#include <rootscan/system.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { PLACES = 6 };

enum use { AS_FILE, AS_DIRECTORY, AS_NAME };

/* Fails with EEXIST if the name is taken. */
static int take(const char *path, enum use use, int flags) {
    if (use == AS_FILE) return open(path, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL, 0600);
    if (use == AS_DIRECTORY) return mkdir(path, 0700);
    struct stat status;
    if (lstat(path, &status) == 0) return RS_FAIL(EEXIST);
    return errno == ENOENT ? 0 : -1;
}

/* Tries names in place of the six Xs that come before a suffix. */
static int fill_in(char *pattern, int suffix, enum use use, int flags) {
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    static unsigned counter;
    size_t length = strlen(pattern);
    if (suffix < 0 || length < (size_t)suffix + PLACES) return RS_FAIL(EINVAL);
    char *places = pattern + length - suffix - PLACES;
    if (memcmp(places, "XXXXXX", PLACES) != 0) return RS_FAIL(EINVAL);
    int before = errno;
    int result;
    do {
        unsigned number = ++counter;
        for (int i = PLACES - 1; i >= 0; i--, number /= sizeof digits - 1) places[i] = digits[number % (sizeof digits - 1)];
        result = take(pattern, use, flags);
    } while (result < 0 && errno == EEXIST);
    if (result >= 0) errno = before;
    return result;
}

int mkstemp(char *pattern) { return fill_in(pattern, 0, AS_FILE, 0); }

int mkstemps(char *pattern, int suffix) { return fill_in(pattern, suffix, AS_FILE, 0); }

int mkostemp(char *pattern, int flags) { return fill_in(pattern, 0, AS_FILE, flags); }

char *mkdtemp(char *pattern) { return fill_in(pattern, 0, AS_DIRECTORY, 0) < 0 ? NULL : pattern; }

char *mktemp(char *pattern) {
    if (fill_in(pattern, 0, AS_NAME, 0) < 0) *pattern = '\0';
    return pattern;
}

char *tmpnam(char *to) {
    static char shared[L_tmpnam];
    char *path = strcpy(to ? to : shared, P_tmpdir "/fileXXXXXX");
    return fill_in(path, 0, AS_NAME, 0) < 0 ? NULL : path;
}

char *tempnam(const char *directory, const char *prefix) {
    struct stat status;
    if (!directory || stat(directory, &status) < 0 || !S_ISDIR(status.st_mode)) directory = P_tmpdir;
    char *path = malloc(strlen(directory) + sizeof "/startXXXXXX");
    if (!path) return NULL;
    sprintf(path, "%s/%.5sXXXXXX", directory, prefix && *prefix ? prefix : "file");
    if (fill_in(path, 0, AS_NAME, 0) == 0) return path;
    free(path);
    return NULL;
}
