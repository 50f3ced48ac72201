// Recycles an Array by force and then uses it again; its buffer leaks too.
//
// Under ruby18 the slot is freed at once, and nothing that it owns.
//
// case: -D FIXED
// expect output: 3 elements
// case:
// expect finding: use-after-free force-recycled
// expect finding: leak force-recycled
#include <ruby.h>
#include <stdio.h>

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE array = rb_ary_new();
    for (int i = 1; i <= 3; i++) rb_ary_push(array, INT2FIX(i));
#ifndef FIXED
    rb_gc_force_recycle(array); // BUG: it is still needed; leave it to the collector
#endif
    printf("%ld elements\n", RARRAY_LEN(array));
    return ruby_cleanup(0);
}
