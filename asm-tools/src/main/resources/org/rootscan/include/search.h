/* Trees, a hash table, queues and linear search. */
#ifndef ROOTSCAN_SEARCH_H
#define ROOTSCAN_SEARCH_H

#include <rootscan/base.h>

typedef enum { preorder, postorder, endorder, leaf } VISIT;

void *tsearch(const void *key, void **root, int (*compare)(const void *, const void *));
void *tfind(const void *key, void *const *root, int (*compare)(const void *, const void *));
void *tdelete(const void *key, void **root, int (*compare)(const void *, const void *));
void twalk(const void *root, void (*visit)(const void *node, VISIT when, int depth));
#ifdef _GNU_SOURCE
void tdestroy(void *root, void (*free_key)(void *));
#endif

typedef enum { FIND, ENTER } ACTION;

typedef struct entry {
    char *key;
    void *data;
} ENTRY;

int hcreate(size_t count);
ENTRY *hsearch(ENTRY item, ACTION action);
void hdestroy(void);

void *lfind(const void *key, const void *items, size_t *count, size_t size, int (*compare)(const void *, const void *));
void *lsearch(const void *key, void *items, size_t *count, size_t size, int (*compare)(const void *, const void *));
void insque(void *item, void *previous);
void remque(void *item);

#endif
