/* Search trees. They are AVL trees, so their shapes differ from glibc's.
 *
 * Defines: tsearch tfind tdelete twalk tdestroy */
#define _GNU_SOURCE
#include <search.h>
#include <stdlib.h>

typedef int comparison(const void *, const void *);

/* Programs read the key through a pointer to the node, so it comes first. */
struct node {
    const void *key;
    void *child[2];
    int height;
};

static int height_of(const struct node *node) { return node ? node->height : 0; }

static void measure(struct node *node) {
    int left = height_of(node->child[0]), right = height_of(node->child[1]);
    node->height = 1 + (left > right ? left : right);
}

/* Lifts the child on one side into its parent's place. */
static void rotate(void **link, int side) {
    struct node *parent = *link, *child = parent->child[side];
    parent->child[side] = child->child[!side];
    child->child[!side] = parent;
    measure(parent);
    measure(child);
    *link = child;
}

static void balance(void **link) {
    struct node *node = *link;
    int lean = height_of(node->child[1]) - height_of(node->child[0]), side = lean > 0;
    measure(node);
    if (abs(lean) < 2) return;
    struct node *child = node->child[side];
    if (height_of(child->child[!side]) > height_of(child->child[side])) rotate(&node->child[side], !side);
    rotate(link, side);
}

static struct node *insert(const void *key, void **link, comparison *compare) {
    struct node *node = *link;
    if (!node) {
        if ((node = malloc(sizeof *node))) *node = (struct node){.key = key, .height = 1};
        return *link = node;
    }
    int order = compare(key, node->key);
    if (order) {
        node = insert(key, &node->child[order > 0], compare);
        balance(link);
    }
    return node;
}

void *tsearch(const void *key, void **root, comparison *compare) { return root ? insert(key, root, compare) : NULL; }

void *tfind(const void *key, void *const *root, comparison *compare) {
    struct node *node = root ? *root : NULL;
    for (int order; node && (order = compare(key, node->key));) node = node->child[order > 0];
    return node;
}

static struct node *detach_first(void **link) {
    struct node *node = *link;
    if (!node->child[0]) {
        *link = node->child[1];
        return node;
    }
    node = detach_first(&node->child[0]);
    balance(link);
    return node;
}

/* Returns the parent that it was given for the node with the key, or null if there is no such node. */
static void *delete(const void *key, void **link, void *parent, comparison *compare) {
    struct node *node = *link;
    if (!node) return NULL;
    int order = compare(key, node->key);
    if (order) {
        parent = delete(key, &node->child[order > 0], node, compare);
    } else if (node->child[1]) {
        struct node *next = detach_first(&node->child[1]);
        next->child[0] = node->child[0];
        next->child[1] = node->child[1];
        *link = next;
    } else {
        *link = node->child[0];
    }
    if (!order) free(node);
    if (*link) balance(link);
    return parent;
}

/* The root has no parent, and POSIX asks only that the result is then not null. */
void *tdelete(const void *key, void **root, comparison *compare) { return root ? delete(key, root, root, compare) : NULL; }

static void walk(const struct node *node, void (*visit)(const void *, VISIT, int), int depth) {
    if (!node) return;
    if (node->height == 1) {
        visit(node, leaf, depth);
        return;
    }
    visit(node, preorder, depth);
    walk(node->child[0], visit, depth + 1);
    visit(node, postorder, depth);
    walk(node->child[1], visit, depth + 1);
    visit(node, endorder, depth);
}

void twalk(const void *root, void (*visit)(const void *, VISIT, int)) { walk(root, visit, 0); }

void tdestroy(void *root, void (*free_key)(void *)) {
    struct node *node = root;
    if (!node) return;
    tdestroy(node->child[0], free_key);
    tdestroy(node->child[1], free_key);
    free_key((void *)node->key);
    free(node);
}
