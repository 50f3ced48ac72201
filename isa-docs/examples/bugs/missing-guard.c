// Uses a String's bytes after an allocation, when nothing mentions the String any more.
//
// Without optimisation every variable stays in its frame, and the bug cannot happen.
//
// case: -D FIXED
// expect output: Sugar and spice
// case: -O2 -D VOLATILE
// expect finding: none
// case: -O0
// expect finding: none
// case: -O2
// expect finding: use-after-free missing-guard
#include <ruby.h>
#include <stdio.h>

static VALUE sweeten(void) {
#ifdef VOLATILE
    volatile VALUE sugar = rb_str_new_cstr("sugar");
#else
    VALUE sugar = rb_str_new_cstr("sugar");
#endif
    rb_str_modify(sugar); // real Ruby leaves a literal's bytes in read-only memory
    char *bytes = RSTRING_PTR(sugar);
    VALUE spice = rb_str_new_cstr(" and spice"); // BUG: this may free sugar, and its bytes
    bytes[0] = 'S';
    VALUE both = rb_str_append(rb_str_new_cstr(bytes), spice);
#ifdef FIXED
    RB_GC_GUARD(sugar);
#endif
    return both;
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE line = sweeten();
    puts(StringValueCStr(line));
    return ruby_cleanup(0);
}
