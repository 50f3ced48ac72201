// A generational, copying collector that describes itself by client requests.
#include <rootscan.h>
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))
#define CELLS 200

typedef struct Cell {
    struct Cell *next, *forwarded;
    long value;
} Cell;

static Cell *young, *old, *remembered[CELLS], **roots[8];
static int young_used, old_used, remembered_count, root_count;

static Cell *promote(Cell *cell) {
    if (cell < young || cell >= young + CELLS) return cell;
    if (cell->forwarded) return cell->forwarded;
    Cell *copy = &old[old_used++];
    *copy = *cell;
    cell->forwarded = copy;
    rs_own_moved(cell, copy);
    rs_own_promoted(copy);
    copy->next = promote(copy->next);
    return copy;
}

NOINLINE static void minor(void) {
    rs_own_collection_begin(1);
    for (int i = 0; i < root_count; i++) *roots[i] = promote(*roots[i]);
    while (remembered_count) {
        Cell *parent = remembered[--remembered_count];
        parent->next = promote(parent->next);
    }
    rs_own_collection_end();
}

NOINLINE static Cell *make(long value) {
    if (rs_own_wants_collection()) minor();
    young[young_used] = (Cell){NULL, NULL, value};
    return rs_own_allocated(&young[young_used++], sizeof(Cell));
}

NOINLINE static void link_to(Cell *parent, Cell *child) {
    parent->next = child;
#ifndef NO_BARRIER
    if (parent >= old && parent < old + CELLS) remembered[remembered_count++] = parent;
#endif
}

static Cell *head, *volatile copy;

int main(void) {
    young = calloc(CELLS, sizeof(Cell));
    old = calloc(CELLS, sizeof(Cell));
    roots[root_count++] = &head;
    copy = head = make(1);
    Cell *second = make(2);
    link_to(head, second);
#ifdef PAUSED
    rs_own_pause(1);
#endif
    make(0);
#if defined STALE_COPY
    printf("%ld\n", copy->value);
#endif
    printf("%ld\n", head->value + head->next->value);
    return 0;
}

// case: --gc own
// expect output: 3
// expect finding: none
// case: --gc own --stress
// expect output: 3
// expect stat: collections = 2
// case: --gc own -D NO_BARRIER
// expect finding: use-after-free missing-write-barrier
// case: --gc own -D NO_BARRIER -D PAUSED
// expect finding: none
// case: --gc own -D STALE_COPY
// expect finding: use-after-move unregistered-global
