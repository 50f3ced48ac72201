// Keeps the only reference in a register window that a collector forgets to flush.
//
// The program is correct until it meets `--gc ruby18,flush-windows=off` on sparc or ia64. Even
// then, calls deep enough to fill the ring would spill main's window, and hide the bug.
//
// case: -D FIXED
// expect output: held in a window
// case: --gc ruby18,flush-windows=off
// expect finding: use-after-free unflushed-window
#include <ruby.h>
#include <stdio.h>

__attribute__((noinline)) static void other_work(void) {
    rb_ary_new();
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE string = rb_str_new_cstr("held in a window"); // BUG: this stays in a register
    other_work();
    puts(RSTRING_PTR(string));
#ifdef FIXED
    RB_GC_GUARD(string); // a frame slot needs no flush
#endif
    return ruby_cleanup(0);
}
