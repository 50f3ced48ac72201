/* Memory, conversions, sorting and the end of the program. */
#ifndef ROOTSCAN_STDLIB_H
#define ROOTSCAN_STDLIB_H

#include <alloca.h>
#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647

RS_DECLARATIONS

/* A program has no environment. */
RS_INLINE char *getenv(const char *name) { return NULL; }

RS_INLINE int atoi(const char *text) { return (int)atol(text); }
RS_INLINE long long atoll(const char *text) { return strtoll(text, NULL, 10); }
RS_INLINE double atof(const char *text) { return strtod(text, NULL); }

RS_INLINE int abs(int n) { return n < 0 ? -n : n; }
RS_INLINE long labs(long n) { return n < 0 ? -n : n; }
RS_INLINE long long llabs(long long n) { return n < 0 ? -n : n; }

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;

RS_INLINE div_t div(int n, int by) { return (div_t){n / by, n % by}; }
RS_INLINE ldiv_t ldiv(long n, long by) { return (ldiv_t){n / by, n % by}; }
RS_INLINE lldiv_t lldiv(long long n, long long by) { return (lldiv_t){n / by, n % by}; }

/* A pointer to one is volatile, so that it is called and never inlined, as a real library would have it. */
typedef int rs_comparison(const void *, const void *);

RS_INLINE void *bsearch(const void *key, const void *items, size_t count, size_t size, rs_comparison *volatile compare) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        char *item = (char *)items + middle * size;
        int order = compare(key, item);
        if (order == 0) return item;
        if (order < 0) count = middle;
        else low = middle + 1;
    }
    return NULL;
}

/* Whole words move where they can, so that the checker can follow the references among them. */
RS_INLINE void rs_swap_items(char *a, char *b, size_t size) {
    typedef long __attribute__((__may_alias__)) word;
    size_t at = 0;
    if (((size_t)a | (size_t)b) % sizeof(word) == 0) {
        for (; size - at >= sizeof(word); at += sizeof(word)) {
            word held = *(word *)(a + at);
            *(word *)(a + at) = *(word *)(b + at);
            *(word *)(b + at) = held;
        }
    }
    for (; at < size; at++) {
        char held = a[at];
        a[at] = b[at];
        b[at] = held;
    }
}

RS_INLINE void rs_sift_down(char *items, size_t parent, size_t count, size_t size, rs_comparison *volatile compare) {
    while (parent < count / 2) {
        size_t child = 2 * parent + 1;
        if (child + 1 < count && compare(items + child * size, items + (child + 1) * size) < 0) child++;
        if (compare(items + parent * size, items + child * size) >= 0) return;
        rs_swap_items(items + parent * size, items + child * size, size);
        parent = child;
    }
}

/* What qsort falls back on when malloc fails. */
RS_INLINE void rs_heap_sort(void *items, size_t count, size_t size, rs_comparison *volatile compare) {
    size_t parent = count / 2;
    while (parent > 0) rs_sift_down(items, --parent, count, size, compare);
    while (count > 1) {
        rs_swap_items(items, (char *)items + --count * size, size);
        rs_sift_down(items, 0, count, size, compare);
    }
}

/* Puts the indices from low up to high in the order of their items. */
RS_INLINE void rs_merge_sort(char *items, size_t size, size_t *order, size_t *spare, size_t low, size_t high, rs_comparison *volatile compare) {
    size_t middle = low + (high - low) / 2, left = low, right = middle, at = low;
    if (high - low < 2) return;
    rs_merge_sort(items, size, order, spare, low, middle, compare);
    rs_merge_sort(items, size, order, spare, middle, high, compare);
    while (left < middle) {
        int from_left = right == high || compare(items + order[left] * size, items + order[right] * size) <= 0;
        spare[at++] = order[from_left ? left++ : right++];
    }
    while (at-- > low) order[at] = spare[at];
}

/* Equal items keep their order. Indices are sorted, so every item is in the array whenever the comparison runs, which may collect. */
RS_INLINE void qsort(void *items, size_t count, size_t size, rs_comparison *volatile compare) {
    size_t *order = count < 2 ? NULL : calloc(count, 2 * sizeof *order);
    size_t first, at;
    if (!order) {
        rs_heap_sort(items, count, size, compare);
        return;
    }
    for (at = 0; at < count; at++) order[at] = at;
    rs_merge_sort(items, size, order, order + count, 0, count, compare);
    for (first = 0; first < count; first++) {
        for (at = first; order[at] != first;) {
            size_t from = order[at];
            rs_swap_items((char *)items + at * size, (char *)items + from * size, size);
            order[at] = at;
            at = from;
        }
        order[at] = at;
    }
    free(order);
}

#endif
