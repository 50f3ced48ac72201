/* A small user of libgc: trees, a string that is known by a pointer into it, a global, and a finalizer. */
#include <gc.h>
#include <stdio.h>
#include <string.h>

typedef struct Node {
    short depth;
    struct Node *left, *right;
} Node;

static Node *kept;
static int finalized;

static Node *build(int depth) {
    Node *node = GC_malloc(sizeof *node);
    node->depth = (short)depth;
    if (depth > 0) {
        node->left = build(depth - 1);
        node->right = build(depth - 1);
    }
    return node;
}

static int sum(const Node *node) { return node ? node->depth + sum(node->left) + sum(node->right) : 0; }

static void finalize(void *node, void *unused) { (void)unused, finalized += sum(node); }

int main(void) {
    GC_INIT();
    char *word = strcpy(GC_malloc_atomic(32), "the last word") + 9;
    int total = 0;
    kept = build(3);
    GC_register_finalizer(build(1), finalize, NULL, NULL, NULL);
    for (int round = 0; round < 4; round++) total += sum(build(3));
    GC_gcollect();
    printf("%d %d %s\n", total, sum(kept), word);
    return 0;
}
