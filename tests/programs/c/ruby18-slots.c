// Ruby 1.8's casts see the same words as the runtime does. Ruby 3.1 has no such spellings.
// case:
// case: -D WRONG
// expect fault: abort
// expect message: the assertion 'RARRAY(array)->len == 2' failed
#include <ruby.h>

static VALUE by_hand(double value) {
    NEWOBJ(number, struct RFloat);
    OBJSETUP(number, rb_cFloat, T_FLOAT);
    number->value = value;
    return (VALUE)number;
}

int main(void) {
    static int wrapped;
    RUBY_INIT_STACK
    VALUE string = rb_str_new2("cat");
    VALUE array = rb_ary_new3(1, by_hand(2.5));
    VALUE data = Data_Wrap_Struct(rb_cObject, 0, 0, &wrapped);
    rb_gc();
    assert(RSTRING(string)->len == 3 && RSTRING(string)->ptr == RSTRING_PTR(string));
    assert(RBASIC(string)->klass == rb_cString && (RBASIC(string)->flags & T_MASK) == T_STRING);
    assert(RARRAY(array)->len == 1 && NUM2DBL(RARRAY(array)->ptr[0]) == 2.5);
    assert(RFLOAT(rb_float_new(0.25))->value == 0.25);
    assert(RDATA(data)->data == &wrapped);
    FL_SET(string, FL_FREEZE);
    assert(OBJ_FROZEN(string) && FL_TEST(string, FL_FREEZE) && !FL_TEST(Qnil, FL_FREEZE));
#ifdef WRONG
    assert(RARRAY(array)->len == 2);
#endif
    RB_GC_GUARD(array);
    return 0;
}
