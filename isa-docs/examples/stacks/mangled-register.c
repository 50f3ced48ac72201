// Keeps the only reference in the register that some C libraries scramble in setjmp.
//
// C cannot name that register, so this has a String for each of the eight that survive a call.
//
// case: -D FIXED
// expect output: a b c d e f g h
// case: -m x86-64,setjmp=mangled
// expect finding: use-after-free unsaved-register
#include <ruby.h>
#include <stdio.h>

#ifdef FIXED
typedef volatile VALUE Held; // the scan finds the frame's copy
#else
typedef VALUE Held; // BUG: scrambled, a register does not look like a pointer
#endif

static void spell(void) {
    Held a = rb_str_new_cstr("a"), b = rb_str_new_cstr("b"), c = rb_str_new_cstr("c");
    Held d = rb_str_new_cstr("d"), e = rb_str_new_cstr("e"), f = rb_str_new_cstr("f");
    Held g = rb_str_new_cstr("g"), h = rb_str_new_cstr("h");
    rb_ary_new(); // other work, which may collect
    printf("%s %s %s %s ", RSTRING_PTR(a), RSTRING_PTR(b), RSTRING_PTR(c), RSTRING_PTR(d));
    printf("%s %s %s %s\n", RSTRING_PTR(e), RSTRING_PTR(f), RSTRING_PTR(g), RSTRING_PTR(h));
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    spell();
    return ruby_cleanup(0);
}
