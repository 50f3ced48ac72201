// A String's bytes, taken with Ruby 1.8's cast, outlive the last mention of the String.
// case: -O2
// expect finding: use-after-free missing-guard
// case: -O0
// expect finding: none
// case: -D FIXED
// expect output: Thyme
// case: -D VOLATILE
// expect output: Thyme
#include <ruby.h>

static VALUE capitalised(void) {
#ifdef VOLATILE
    volatile
#endif
    VALUE herb = rb_str_new2("thyme");
    char *letters = RSTRING(herb)->ptr;
    rb_str_new2("anything else");
    letters[0] = 'T';
    VALUE copy = rb_str_new2(letters);
#ifdef FIXED
    RB_GC_GUARD(herb);
#endif
    return copy;
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    puts(RSTRING(capitalised())->ptr);
    return ruby_cleanup(0);
}
