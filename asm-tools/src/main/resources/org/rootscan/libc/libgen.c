/* The two parts of a path, as POSIX has them.
 *
 * Defines: basename dirname */
#include <libgen.h>
#include <string.h>

static size_t without_slashes(const char *path, size_t length) {
    while (length > 0 && path[length - 1] == '/') length--;
    return length;
}

static size_t without_name(const char *path, size_t length) {
    while (length > 0 && path[length - 1] != '/') length--;
    return length;
}

/* Nothing is written unless it must be, since programs pass string literals. */
static char *cut(char *path, size_t length) {
    if (path[length]) path[length] = 0;
    return path;
}

char *basename(char *path) {
    if (!path || !*path) return ".";
    size_t end = without_slashes(path, strlen(path));
    return end ? cut(path, end) + without_name(path, end) : path + strlen(path) - 1;
}

char *dirname(char *path) {
    if (!path) return ".";
    size_t end = without_slashes(path, without_name(path, without_slashes(path, strlen(path))));
    if (end) return cut(path, end);
    /* POSIX lets exactly two slashes at the start mean something else than one, and glibc keeps them. */
    return *path == '/' ? cut(path, strspn(path, "/") == 2 ? 2 : 1) : ".";
}
