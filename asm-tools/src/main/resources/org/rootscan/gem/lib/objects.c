/* What the mirrors can answer, and functions whose arguments need counting.
 *
 * Defines: rb_class_of rb_obj_class rb_ary_entry rb_string_value_ptr rb_string_value_cstr rb_str_subpos
 * rs_to_char rb_integer_pack rb_integer_unpack rb_arithmetic_sequence_extract rb_get_alloc_func
 * rb_thread_wait_for ruby_vm_at_exit */
#include <ruby/encoding.h>

VALUE rb_class_of(VALUE object) {
    if (!SPECIAL_CONST_P(object)) return RBASIC_CLASS(object);
    switch (rb_type(object)) {
    case T_FIXNUM: return rb_cInteger;
    case T_FLOAT: return rb_cFloat;
    case T_SYMBOL: return rb_cSymbol;
    case T_NIL: return rb_cNilClass;
    case T_TRUE: return rb_cTrueClass;
    case T_FALSE: return rb_cFalseClass;
    default: return Qfalse;
    }
}

VALUE rb_obj_class(VALUE object) { return !SPECIAL_CONST_P(object) && rs_has_hidden_class(object) ? rs_obj_class(object) : rb_class_of(object); }

VALUE rb_ary_entry(VALUE array, long index) {
    long length = RARRAY_LEN(array);
    index += index < 0 ? length : 0;
    return index < 0 || index >= length ? Qnil : RARRAY_AREF(array, index);
}

char *rb_string_value_ptr(volatile VALUE *place) { return RSTRING_PTR(rs_string_value(place)); }

char *rb_string_value_cstr(volatile VALUE *place) {
    VALUE string = rs_string_value(place);
    char *text = RSTRING_PTR(string);
    long length = RSTRING_LEN(string);
    if (ENCODING_GET_INLINED(string) > 2 || memchr(text, 0, length + 1) != text + length) rs_check_cstr(string);
    return RSTRING_PTR(string);
}

char *rb_str_subpos(VALUE string, long start, long *length) {
    long offset = rs_str_subpos(string, start, length);
    return offset < 0 ? NULL : RSTRING_PTR(string) + offset;
}

char rs_to_char(VALUE value) { return RB_TYPE_P(value, T_STRING) && RSTRING_LEN(value) ? *RSTRING_PTR(value) : (char)NUM2INT(value); }

int rb_integer_pack(VALUE number, void *words, size_t count, size_t size, size_t nails, int flags) { return rs_integer_pack(number, words, count, size, nails, flags, count * size); }
VALUE rb_integer_unpack(const void *words, size_t count, size_t size, size_t nails, int flags) { return rs_integer_unpack(words, count, size, nails, flags, count * size); }

int rb_arithmetic_sequence_extract(VALUE sequence, rb_arithmetic_sequence_components_t *parts) {
    VALUE found[4];
    if (!rs_sequence_extract(sequence, found, 4)) return 0;
    *parts = (rb_arithmetic_sequence_components_t){found[0], found[1], found[2], FIX2INT(found[3])};
    return 1;
}

rb_alloc_func_t rb_get_alloc_func(VALUE klass) {
    unsigned long function = rs_alloc_function(klass);
    return function == 1 ? rb_obj_alloc : (rb_alloc_func_t)function;
}

void rb_thread_wait_for(struct timeval span) { rs_thread_wait_for(span.tv_sec, span.tv_usec); }

static void call_at_exit(VALUE function) { ((void (*)(ruby_vm_t *))function)(NULL); }

void ruby_vm_at_exit(void (*function)(ruby_vm_t *)) { rb_set_end_proc(call_at_exit, (VALUE)function); }
