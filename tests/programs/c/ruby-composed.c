// Functions of Ruby's that are a few steps of others. The expected output is Ruby 3.1's.
//
// expect output: 0,1,2,137,138,139
// expect output: ,!
// expect output: 1.0e+20,1.0e+15,-2.5e-07,0.0001,-0.0,12.5
// expect output: 42
// expect output: c,b,a,c,b,a,,
// expect output: 2 1 1 0 Oracle reply
// expect output: recursive array join
// expect output: boo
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

static VALUE join_itself(VALUE array) { return rb_ary_join(rb_ary_push(array, array), Qnil); }

static void arrays(void) {
    VALUE letters[3] = {rb_str_new_cstr("a"), rb_str_new_cstr("b"), rb_str_new_cstr("c")};
    VALUE array = rb_ary_replace(rb_assoc_new(Qtrue, Qtrue), rb_ary_cat(rb_ary_new(), letters, 3));
    rb_ary_concat(rb_ary_reverse(array), array);
    show(rb_ary_join(rb_ary_resize(rb_ary_resize(rb_ary_push(array, Qtrue), 6), 8), separator));
}

static void exceptions(void) {
    int state;
    rb_protect(join_itself, rb_ary_new(), &state);
    show(rb_funcall(rb_errinfo(), rb_intern("message"), 0));
    rb_set_errinfo(Qnil);
    show(rb_funcall(rb_exc_new(rb_eTypeError, "boom", 3), rb_intern("message"), 0));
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
    arrays();
    VALUE copy = rb_hash_dup(hash);
    rb_hash_aset(copy, separator, Qnil);
    printf("%d %d ", FIX2INT(rb_hash_size(copy)), FIX2INT(rb_hash_size(hash)));
    printf("%d ", RTEST(rb_obj_is_instance_of(rb_obj_alloc(klass), klass)));
    printf("%d ", RTEST(rb_str_equal(separator, rb_check_string_type(klass))));
    show(rb_sprintf("%" PRIsVALUE " %" PRIsVALUE, rb_class_name(klass), rb_sym2str(ID2SYM(rb_to_id(rb_str_new_cstr("reply"))))));
    exceptions();
    return ruby_cleanup(0);
}
