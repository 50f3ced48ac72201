/* Sorting. Equal items keep their order, as they do in glibc.
 *
 * Defines: qsort qsort_r */
#define _GNU_SOURCE
#include <stdlib.h>

/* Only one of the two comparisons is given. */
struct sorting {
    char *items;
    size_t size;
    int (*compare)(const void *, const void *);
    int (*compare_in_context)(const void *, const void *, void *);
    void *context;
};

static int compare_items(const struct sorting *s, size_t first, size_t second) {
    char *a = s->items + first * s->size, *b = s->items + second * s->size;
    return s->compare ? s->compare(a, b) : s->compare_in_context(a, b, s->context);
}

/* Whole words move where they can, so that the checker can follow the references among them. */
static void swap_items(const struct sorting *s, size_t first, size_t second) {
    typedef long __attribute__((__may_alias__)) word;
    size_t size = s->size, at = 0;
    char *a = s->items + first * size, *b = s->items + second * size;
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

static void sift_down(const struct sorting *s, size_t parent, size_t count) {
    while (parent < count / 2) {
        size_t child = 2 * parent + 1;
        if (child + 1 < count && compare_items(s, child, child + 1) < 0) child++;
        if (compare_items(s, parent, child) >= 0) return;
        swap_items(s, parent, child);
        parent = child;
    }
}

/* What is left when malloc fails. It is not stable. */
static void heap_sort(const struct sorting *s, size_t count) {
    for (size_t parent = count / 2; parent > 0;) sift_down(s, --parent, count);
    while (count > 1) {
        swap_items(s, 0, --count);
        sift_down(s, 0, count);
    }
}

/* Puts the indices from low up to high in the order of their items. */
static void merge_sort(const struct sorting *s, size_t *order, size_t *spare, size_t low, size_t high) {
    size_t middle = low + (high - low) / 2, left = low, right = middle, at = low;
    if (high - low < 2) return;
    merge_sort(s, order, spare, low, middle);
    merge_sort(s, order, spare, middle, high);
    while (left < middle) {
        int from_left = right == high || compare_items(s, order[left], order[right]) <= 0;
        spare[at++] = order[from_left ? left++ : right++];
    }
    while (at-- > low) order[at] = spare[at];
}

/* Indices are sorted, so every item is in the array whenever the comparison runs, which may collect. */
static inline __attribute__((__always_inline__)) void sort(const struct sorting *s, size_t count) {
    size_t *order = count < 2 ? NULL : calloc(count, 2 * sizeof *order);
    size_t at;
    if (!order) {
        heap_sort(s, count);
        return;
    }
    for (at = 0; at < count; at++) order[at] = at;
    merge_sort(s, order, order + count, 0, count);
    for (size_t first = 0; first < count; first++) {
        for (at = first; order[at] != first;) {
            size_t from = order[at];
            swap_items(s, at, from);
            order[at] = at;
            at = from;
        }
        order[at] = at;
    }
    free(order);
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    sort(&(struct sorting){items, size, compare, NULL, NULL}, count);
}

void qsort_r(void *items, size_t count, size_t size, int (*compare)(const void *, const void *, void *), void *context) {
    sort(&(struct sorting){items, size, NULL, compare, context}, count);
}
