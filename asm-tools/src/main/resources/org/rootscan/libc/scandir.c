/* A directory's entries as a sorted array.
 *
 * Defines: scandir alphasort */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

int alphasort(const struct dirent **left, const struct dirent **right) { return strcmp((*left)->d_name, (*right)->d_name); }

int scandir(const char *path, struct dirent ***entries, int (*wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **)) {
    DIR *directory = opendir(path);
    if (!directory) return -1;
    struct dirent **list = NULL;
    struct dirent *entry;
    size_t count = 0;
    size_t room = 0;
    int before = errno;
    while (errno = 0, entry = readdir(directory)) {
        if (wanted && !wanted(entry)) continue;
        if (count == room) {
            room = 2 * room + 8;
            struct dirent **longer = realloc(list, room * sizeof *list);
            if (!longer) break;
            list = longer;
        }
        if (!(list[count] = malloc(sizeof *entry))) break;
        *list[count++] = *entry;
    }
    closedir(directory);
    if (errno) {
        while (count > 0) free(list[--count]);
        free(list);
        return -1;
    }
    errno = before;
    if (compare) qsort(list, count, sizeof *list, (int (*)(const void *, const void *))compare);
    *entries = list;
    return (int)count;
}
