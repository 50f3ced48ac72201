// Starts the runtime deep in the stack, and then keeps a reference in a shallower frame.
//
// case: -D FIXED
// expect output: a setting
// case:
// expect finding: use-after-free outside-stack-range
#include <ruby.h>
#include <stdio.h>

__attribute__((noinline)) static void start_runtime(void) {
#ifndef FIXED
    RUBY_INIT_STACK; // BUG: the scan will stop here, short of the caller
#endif
    ruby_init();
}

__attribute__((noinline)) static void application(void) {
    start_runtime();
    volatile VALUE setting = rb_str_new_cstr("a setting"); // in a frame older than start_runtime's
    rb_ary_new(); // other work, which may collect
    puts(RSTRING_PTR(setting));
}

int main(void) {
#ifdef FIXED
    RUBY_INIT_STACK; // older than any frame that holds a reference
#endif
    application();
    return ruby_cleanup(0);
}
