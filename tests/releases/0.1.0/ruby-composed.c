// The functions that ruby.h composes from others. The expected output is Ruby 3.1's.
//
// expect output: 0,1,2,137,138,139
// expect output: ,!
// expect output: 1.0e+20,1.0e+15,-2.5e-07,0.0001,-0.0,12.5
// expect output: 42
#include <ruby.h>
#include <stdio.h>

static VALUE separator;

static VALUE answer(VALUE self) { return INT2FIX(42); }

static VALUE numbered(long count) {
    VALUE holder, all, *items = ALLOCV_N(VALUE, holder, count);
    for (long i = 0; i < count; i++) items[i] = rb_sprintf("%ld", i);
    all = rb_ary_new_from_values(3, items + count - 3);
    ALLOCV_END(holder);
    return all;
}

static void show(VALUE text) {
    puts(StringValueCStr(text));
    RB_GC_GUARD(text);
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    separator = rb_str_new_cstr(",");
    rb_define_const(rb_cObject, "SEPARATOR", separator); // which also keeps it where it is
    show(rb_ary_join(rb_assoc_new(numbered(3), numbered(140)), separator));
    show(rb_str_concat(rb_str_replace(rb_str_new_cstr("old"), separator), INT2FIX(33)));
    show(rb_ary_join(rb_ary_new_from_args(6, DBL2NUM(1e20), DBL2NUM(1e15), DBL2NUM(-2.5e-7), DBL2NUM(0.0001), DBL2NUM(-0.0), DBL2NUM(12.5)), separator));
    VALUE klass = rb_define_class("Oracle", rb_cObject), hash = rb_hash_new();
    rb_define_method(klass, "answer", answer, 0);
    rb_define_alias(klass, "reply", "answer");
    rb_hash_aset(hash, INT2FIX(1), rb_funcall(rb_obj_alloc(klass), rb_intern2("replying", 5), 0));
    RARRAY_PTR_USE(rb_assoc_new(rb_hash_aref(rb_hash_dup(hash), INT2FIX(1)), Qnil), items, printf("%d\n", FIX2INT(items[0])));
    return ruby_cleanup(0);
}
