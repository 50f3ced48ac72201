// The usual allocation benchmark: many short-lived trees beside a long-lived one. -D DEPTH=n
//
// case: -D DEPTH=5
// expect output: stretch tree of depth 6	 check: 127
// expect output: 32	 trees of depth 4	 check: 992
// expect output: long lived tree of depth 5	 check: 63
#include <ruby.h>
#include <stdio.h>

#ifndef DEPTH
#define DEPTH 14
#endif
#define MIN_DEPTH 4

// A node is an Array of its two halves, and a leaf is an empty one.
static VALUE build(int depth) {
    if (depth == 0) return rb_ary_new();
    VALUE left = build(depth - 1); // only the scan keeps this alive while the right half grows
    VALUE right = build(depth - 1);
    return rb_ary_new_from_args(2, left, right);
}

static long count(VALUE tree) {
    if (RARRAY_LEN(tree) == 0) return 1;
    return 1 + count(rb_ary_entry(tree, 0)) + count(rb_ary_entry(tree, 1));
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    printf("stretch tree of depth %d\t check: %ld\n", DEPTH + 1, count(build(DEPTH + 1)));
    VALUE keeper = build(DEPTH);
    for (int depth = MIN_DEPTH; depth <= DEPTH; depth += 2) {
        long rounds = 1L << (DEPTH - depth + MIN_DEPTH), total = 0;
        for (long i = 0; i < rounds; i++) total += count(build(depth));
        printf("%ld\t trees of depth %d\t check: %ld\n", rounds, depth, total);
    }
    printf("long lived tree of depth %d\t check: %ld\n", DEPTH, count(keeper));
    return ruby_cleanup(0);
}
