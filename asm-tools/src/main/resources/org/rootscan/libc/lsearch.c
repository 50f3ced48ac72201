/* Unsorted arrays, and doubly linked lists.
 *
 * Defines: lfind lsearch insque remque */
#include <search.h>
#include <string.h>

void *lfind(const void *key, const void *items, size_t *count, size_t size, int (*compare)(const void *, const void *)) {
    for (size_t i = 0; i < *count; i++) {
        char *item = (char *)items + i * size;
        if (!compare(key, item)) return item;
    }
    return NULL;
}

void *lsearch(const void *key, void *items, size_t *count, size_t size, int (*compare)(const void *, const void *)) {
    void *found = lfind(key, items, count, size, compare);
    return found ? found : memcpy((char *)items + (*count)++ * size, key, size);
}

/* How every item of a list starts. */
struct links {
    struct links *next, *previous;
};

void insque(void *item, void *previous) {
    struct links *added = item, *before = previous;
    *added = (struct links){before ? before->next : NULL, before};
    if (added->next) added->next->previous = added;
    if (before) before->next = added;
}

void remque(void *item) {
    struct links *removed = item;
    if (removed->next) removed->next->previous = removed->previous;
    if (removed->previous) removed->previous->next = removed->next;
}
