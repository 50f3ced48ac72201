// Keeps the only reference in a caller's register, which ia64 spills to a second stack.
//
// The program is correct until `--gc ruby18,scan-backing-store=off` has the collector scan only
// the ordinary stack.
//
// case: -D FIXED
// expect output: held by a caller
// case: --gc ruby18,scan-backing-store=off
// expect finding: use-after-free unscanned-backing-store
#include <ruby.h>
#include <stdio.h>

__attribute__((noinline)) static void other_work(void) {
    rb_ary_new();
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE string = rb_str_new_cstr("held by a caller"); // BUG: flushed to the backing store
    other_work();
    puts(RSTRING_PTR(string));
#ifdef FIXED
    RB_GC_GUARD(string); // frame slots are on the ordinary stack
#endif
    return ruby_cleanup(0);
}
