// An arena with a free list, marks inside the objects, and a sweep that the allocator does.
#include <rootscan.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NOINLINE __attribute__((noinline))
#define CELLS 64

enum { FREE, NUMBER, PAIR };

typedef struct Cell {
    unsigned char kind, marked;
    union {
        long number;
        struct {
            struct Cell *car, *cdr;
        };
        struct Cell *next_free;
    };
} Cell;

static Cell heap[CELLS], *free_list;
static int swept = CELLS;

static void mark(Cell *cell) {
    for (; cell && !cell->marked; cell = cell->cdr) {
        cell->marked = 1;
        if (cell->kind != PAIR) return;
#ifndef FORGETS_A_FIELD
        mark(cell->car);
#endif
    }
}

static void scan(char *from, char *to) {
    if (from > to) return scan(to, from);
    for (; from + sizeof(void *) <= to; from += _Alignof(void *)) {
        uintptr_t index = (*(uintptr_t *)from - (uintptr_t)heap) / sizeof(Cell);
        if (index < CELLS && heap[index].kind != FREE) mark(&heap[index]);
    }
}

NOINLINE static void scan_stacks(void) {
    rs_flush_windows();
    scan(__builtin_frame_address(0), rs_stack_base());
    scan(rs_backing_store_base(), rs_backing_store_top());
}

static void sweep_one(void) {
    Cell *cell = &heap[swept++];
    if (cell->marked) cell->marked = 0;
    else cell->kind = FREE, cell->next_free = free_list, free_list = cell;
}

void gc_collect(void) {
    jmp_buf registers;
#ifndef KEEPS_OLD_MARKS
    while (swept < CELLS) sweep_one();
#endif
    setjmp(registers);
    scan_stacks();
    free_list = NULL, swept = 0;
}

Cell *gc_alloc(size_t size) {
    for (int collections = 0; !free_list;) {
        if (swept < CELLS) sweep_one();
        else if (collections++) abort();
        else gc_collect();
    }
    Cell *cell = free_list;
    free_list = cell->next_free;
    return memset(cell, 0, size);
}

NOINLINE Cell *number(long value) {
    Cell *cell = gc_alloc(sizeof *cell);
    cell->kind = NUMBER, cell->number = value;
    return cell;
}

NOINLINE Cell *cons(Cell *car, Cell *cdr) {
    Cell *cell = gc_alloc(sizeof *cell);
    cell->kind = PAIR, cell->car = car, cell->cdr = cdr;
    return cell;
}

NOINLINE Cell *up_to(int last) {
    Cell *list = NULL;
    while (last) list = cons(number(last--), list);
    return list;
}

NOINLINE long sum(Cell *list, int length) {
    long total = 0;
    for (; length--; list = list->cdr) total += list->car->number;
    return total;
}

int main(void) {
    Cell *early = up_to(3), *kept = up_to(4);
    long total = sum(early, 3);
    for (int round = 0; round < 10; round++) total += sum(up_to(5), 5);
    printf("%ld %ld\n", total, sum(kept, 4));
}

// case: --gc own,allocate=gc_alloc,collect=gc_collect
// expect output: 156 10
// expect finding: none
