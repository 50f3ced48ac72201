// Gives a finalizer an Array that holds its own object, so that no collection can free it.
//
// Finalizers are roots. This one runs only because the program ends.
//
// case: -D FIXED
// expect output: finalized: scratch.tmp
// case:
// expect finding: leak finalizer-holds-object
#include <ruby.h>
#include <stdio.h>

static VALUE finalize(VALUE id, VALUE state, int argc, const VALUE *argv, VALUE block) {
    VALUE path = rb_ary_entry(state, 0);
    printf("finalized: %s\n", StringValueCStr(path));
    return Qnil;
}

__attribute__((noinline)) static VALUE new_tempfile(const char *path) {
    VALUE file = rb_hash_new();
    VALUE state = rb_ary_new_from_args(1, rb_str_new_cstr(path)); // all that the finalizer needs
#ifndef FIXED
    rb_ary_push(state, file); // BUG: finalizer -> state -> file
#endif
    rb_define_finalizer(file, rb_proc_new(finalize, state));
    return file;
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    new_tempfile("scratch.tmp"); // dropped at once
    rb_gc();
    return ruby_cleanup(0);
}
