// A conservative collector that is right on x86 only. Check it with --gc own,allocate=gc_alloc,collect=gc_collect.
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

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
    for (char *at = from; at + sizeof(char *) <= to; at += sizeof(char *)) mark(*(char **)at);
}

__attribute__((noinline)) static void scan_stack(void) {
    char *top = __builtin_frame_address(0);
    scan(top, stack_base);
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

// case: -m x86 -m x86-64 --gc own,allocate=gc_alloc,collect=gc_collect
// expect output: 120 nodes made, 15 kept
// expect finding: none
// case: -m sparc -m ia64 --gc own,allocate=gc_alloc,collect=gc_collect
// expect finding: use-after-free unflushed-window
// case: -m m68k --gc own,allocate=gc_alloc,collect=gc_collect
// expect finding: use-after-free misaligned-stack-word
// case: -m hppa --gc own,allocate=gc_alloc,collect=gc_collect
// expect finding: use-after-free outside-stack-range
