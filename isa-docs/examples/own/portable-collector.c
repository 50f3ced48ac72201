// x86-collector.c, made right on all six machines in four steps. -D STEPS=N takes only the first N.
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <rootscan.h>

#ifndef STEPS
#define STEPS 4
#endif

typedef struct Header {
    struct Header *next;
    size_t size;
    long marked;
} Header;

static Header *objects;
static size_t allocated_since;
static char *stack_base;

static void scan(char *from, char *to);

/* Any word that points into an object keeps it. */
static void mark(char *word) {
    for (Header *header = objects; header; header = header->next) {
        char *start = (char *)(header + 1);
        if (!header->marked && word >= start && word <= start + header->size) {
            header->marked = 1;
            scan(start, start + header->size);
        }
    }
}

static void scan(char *from, char *to) {
    /* Step 2: a pointer may lie at any multiple of its alignment, which on m68k is less than its size. */
    size_t step = STEPS >= 2 ? _Alignof(char *) : sizeof(char *);
    for (char *at = from; at + sizeof(char *) <= to; at += step) mark(*(char **)at);
}

__attribute__((noinline)) static void scan_stack(void) {
    char *top = __builtin_frame_address(0);
    /* Step 1: on SPARC and IA-64 the callers' registers are not in memory until they are flushed. */
    if (STEPS >= 1) rs_flush_windows();
    /* Step 3: on HP-PA the stack grows up. */
    if (STEPS >= 3 && top > stack_base) scan(stack_base, top);
    else scan(top, stack_base);
    /* Step 4: on IA-64 the registers go to a second stack. Elsewhere this range is empty. */
    if (STEPS >= 4) scan(rs_backing_store_base(), rs_backing_store_top());
}

static void sweep(void) {
    for (Header **link = &objects; *link;) {
        Header *header = *link;
        if (header->marked) {
            header->marked = 0;
            link = &header->next;
        } else {
            *link = header->next;
            free(header);
        }
    }
}

void gc_collect(void) {
    jmp_buf registers;
    setjmp(registers);
    scan_stack();
    sweep();
    allocated_since = 0;
}

void *gc_alloc(size_t size) {
    if (allocated_since > 500) gc_collect();
    Header *header = calloc(1, sizeof(Header) + size);
    if (!header) abort();
    *header = (Header){objects, size, 0};
    objects = header;
    allocated_since += size;
    return header + 1;
}

/* The rest is a program that uses it. */
typedef struct Node {
    struct Node *left, *right;
} Node;

typedef struct {
    short depth;
    Node *root;
} Tree;

__attribute__((noinline)) static Node *build(int depth) {
    Node *node = gc_alloc(sizeof(Node));
    if (depth > 0) {
        node->left = build(depth - 1);
        node->right = build(depth - 1);
    }
    return node;
}

__attribute__((noinline)) static int count(Node *node) { return node ? 1 + count(node->left) + count(node->right) : 0; }

__attribute__((noinline)) void fill(Tree *tree) { tree->root = build(tree->depth); }

__attribute__((noinline)) static void work(void) {
    Tree kept = {3, NULL};
    fill(&kept);
    int total = 0;
    for (int round = 0; round < 8; round++) total += count(build(3));
    printf("%d nodes made, %d kept\n", total, count(kept.root));
}

int main(void) {
    stack_base = __builtin_frame_address(0);
    work();
    return 0;
}

// case: --gc own,allocate=gc_alloc,collect=gc_collect
// expect output: 120 nodes made, 15 kept
// expect finding: none
// case: -m ia64 -D STEPS=3 --gc own,allocate=gc_alloc,collect=gc_collect
// expect finding: use-after-free unscanned-backing-store
