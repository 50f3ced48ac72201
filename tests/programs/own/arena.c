// A collector of fixed cells in an arena, which never uses a cell twice. Each macro breaks one thing.
#include <rootscan.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NOINLINE __attribute__((noinline))
#define CELLS 400
#define TOP_BIT (~(UINTPTR_MAX >> 1))

typedef struct Cell {
    struct Cell *next;
    long value;
} Cell;

static Cell *cells, *root;
static char marks[CELLS], *base;
static int used;

static void scan(void *one, void *other);

static void mark(uintptr_t word) {
#ifdef TAGGED
    if ((word ^ (uintptr_t)cells) & TOP_BIT) word ^= TOP_BIT;
#endif
    uintptr_t index = (word - (uintptr_t)cells) / sizeof(Cell);
    if (index >= (uintptr_t)used || marks[index]) return;
    marks[index] = 1;
#ifndef LEAVES
    scan(cells + index, cells + index + 1);
#endif
}

static void scan(void *one, void *other) {
    char *low = one < other ? one : other, *high = one < other ? other : one;
    for (uintptr_t word; low + sizeof word <= high; low += _Alignof(void *)) {
        memcpy(&word, low, sizeof word);
        mark(word);
    }
}

NOINLINE static void scan_machine(void) {
#ifdef FLUSH_BY_ASSEMBLY
    __asm__ volatile("ta 3" ::: "memory");
#elif !defined NO_FLUSH
    rs_flush_windows();
#endif
    scan(rs_stack_top(), base);
#if !defined NO_BACKING_STORE && !defined NO_FLUSH
    scan(rs_backing_store_base(), rs_backing_store_top());
#endif
}

void collect(void) {
    memset(marks, 0, sizeof marks);
#ifdef SETJMP
    jmp_buf registers;
    setjmp(registers);
#elif !defined NO_DUMP && !defined NO_FLUSH
    __builtin_unwind_init();
#endif
    scan_machine();
#ifndef NO_GLOBAL
    scan(&root, &root + 1);
#endif
}

void *allocate(size_t size) { return used < CELLS && size <= sizeof(Cell) ? &cells[used++] : NULL; }

NOINLINE static Cell *cons(long value, Cell *next) {
    Cell *cell = allocate(sizeof *cell);
    *cell = (Cell){next, value};
    return cell;
}

NOINLINE static long sum(Cell *list) { return list ? list->value + sum(list->next) : 0; }

NOINLINE static long nested(int depth) {
    Cell *own = cons(depth, NULL);
    return (depth ? nested(depth - 1) : sum(cons(0, NULL))) + own->value;
}

NOINLINE static long elsewhere(void) {
#if defined DISGUISE || defined TAGGED
    volatile uintptr_t hidden = (uintptr_t)cons(5, NULL) ^ TOP_BIT;
    cons(0, NULL);
    return sum((Cell *)(hidden ^ TOP_BIT));
#elif defined IN_MALLOC
    Cell *volatile *block = malloc(sizeof *block);
    *block = cons(5, NULL);
    cons(0, NULL);
    return sum(*block);
#else
    return 5;
#endif
}

NOINLINE static long leave_early(jmp_buf out) {
    if (!cons(0, NULL)->value) longjmp(out, 1);
    return 0;
}

NOINLINE static void work(void) {
    jmp_buf out;
    root = cons(1, cons(2, NULL));
    if (!setjmp(out)) leave_early(out);
    long total = nested(12) + elsewhere();
    collect();
    printf("%ld\n", total + sum(root));
}

int main(void) {
    cells = calloc(CELLS, sizeof *cells);
    base = rs_stack_base();
#ifdef LATE_BASE
    base = (char *)rs_stack_top() + (__ROOTSCAN_STACK_UP__ ? 400 : -400);
#endif
    work();
    return 0;
}

// case: --gc own,allocate=allocate,collect=collect
// expect output: 86
// expect finding: none
// case: -O0 --gc own,allocate=allocate,collect=collect
// expect finding: none
// case: -D SETJMP --gc own,allocate=allocate,collect=collect
// expect finding: none
// case: -D TAGGED --gc own,allocate=allocate,collect=collect
// expect finding: none
// case: -m sparc -m ia64 -D NO_DUMP -D FLUSH_BY_ASSEMBLY --gc own,allocate=allocate,collect=collect
// expect finding: none
// case: -m sparc -D NO_FLUSH --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unflushed-window
// case: -m sparc,setjmp-flush=on -D NO_FLUSH -D SETJMP --gc own,allocate=allocate,collect=collect
// expect finding: none
// case: -m ia64 -D NO_BACKING_STORE --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unscanned-backing-store
// case: -m x86 -m x86-64 -m m68k -m hppa -D NO_DUMP --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unsaved-register
// case: -D NO_GLOBAL --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unregistered-global
// case: -D LEAVES --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unmarked-field
// case: -D IN_MALLOC --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free unmarked-field
// case: -D DISGUISE --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free disguised-pointer
// case: -m x86-64 -m hppa -D LATE_BASE --gc own,allocate=allocate,collect=collect
// expect finding: use-after-free outside-stack-range
