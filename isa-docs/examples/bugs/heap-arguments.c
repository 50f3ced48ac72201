// Gathers arguments in a calloc'd array, which is not scanned, while it allocates more.
//
// case: -D FIXED
// expect output: one
// expect output: two
// expect output: three
// case:
// expect finding: use-after-free unmarked-field
#include <ruby.h>
#include <stdio.h>
#include <stdlib.h>

static VALUE print_all(int argc, VALUE *argv, VALUE self) {
    for (int i = 0; i < argc; i++) puts(RSTRING_PTR(argv[i]));
    return Qnil;
}

static void call_with(int count, const char *const *words) {
#ifdef FIXED
    VALUE *argv = ALLOCA_N(VALUE, count); // the stack is scanned
#else
    VALUE *argv = calloc(count, sizeof(VALUE));
#endif
    for (int i = 0; i < count; i++) {
        argv[i] = rb_str_new_cstr(words[i]); // BUG: the next allocation may free this argument
    }
    rb_funcallv(rb_mKernel, rb_intern("print_all"), count, argv);
#ifndef FIXED
    free(argv);
#endif
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    rb_define_module_function(rb_mKernel, "print_all", print_all, -1);
    call_with(3, (const char *[]){"one", "two", "three"});
    return ruby_cleanup(0);
}
