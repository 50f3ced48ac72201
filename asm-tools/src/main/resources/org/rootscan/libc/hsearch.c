/* The one hash table of search.h. It chains its entries, so it is never full and they never move.
 *
 * Defines: hcreate hsearch hdestroy */
#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

static struct link {
    ENTRY entry;
    struct link *next;
} **buckets;

static size_t bucket_count;

int hcreate(size_t count) {
    if (buckets || !(buckets = calloc(count | 1, sizeof *buckets))) return 0;
    bucket_count = count | 1;
    return 1;
}

ENTRY *hsearch(ENTRY item, ACTION action) {
    size_t hash = 0;
    for (const char *at = item.key; *at; at++) hash = hash * 131 + (unsigned char)*at;
    struct link **place = &buckets[hash % bucket_count];
    while (*place && strcmp((*place)->entry.key, item.key)) place = &(*place)->next;
    if (!*place && action == FIND) errno = ESRCH;
    else if (!*place && (*place = malloc(sizeof **place))) **place = (struct link){item, NULL};
    return *place ? &(*place)->entry : NULL;
}

void hdestroy(void) {
    for (; bucket_count > 0; bucket_count--) {
        for (struct link *link = buckets[bucket_count - 1], *next; link; link = next) {
            next = link->next;
            free(link);
        }
    }
    free(buckets);
    buckets = NULL;
}
