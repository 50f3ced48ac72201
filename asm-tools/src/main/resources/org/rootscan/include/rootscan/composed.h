/* Functions of Ruby's that are a few calls of others. Each keeps its own objects alive, as the original does. */
#ifndef ROOTSCAN_COMPOSED_H
#define ROOTSCAN_COMPOSED_H

#include <rootscan/data.h>
#include <rootscan/memory.h>
#include <rootscan/objects.h>

/* A buffer that is scanned: on the stack if it is small, and otherwise owned by a hidden object. Its first word is its length. */
RS_INLINE void rs_mark_buffer(void *buffer) {
    VALUE *words = (VALUE *)buffer;
    if (words) rb_gc_mark_locations(words + 2, words + 2 + words[0]);
}

RS_INLINE void *rb_alloc_tmp_buffer(volatile VALUE *holder, long size) {
    long count = (size + sizeof(VALUE) - 1) / sizeof(VALUE);
    VALUE *words;
    *holder = rb_data_object_wrap(0, NULL, rs_mark_buffer, RUBY_DEFAULT_FREE);
    words = ZALLOC_N(VALUE, count + 2);
    words[0] = count;
    DATA_PTR(*holder) = words;
    return words + 2;
}

RS_INLINE void rb_free_tmp_buffer(volatile VALUE *holder) {
    if (*holder) {
        xfree(DATA_PTR(*holder));
        DATA_PTR(*holder) = NULL;
        *holder = 0;
    }
}

#define ALLOCV(holder, size) ((size) < 1024 ? ((holder) = 0, alloca(size)) : rb_alloc_tmp_buffer(&(holder), size))
#define ALLOCV_N(type, holder, count) ((type *)ALLOCV(holder, sizeof(type) * (count)))
#define ALLOCV_END(holder) rb_free_tmp_buffer(&(holder))

/* The Array stays protected, so a store through the pointer needs a barrier. */
#define RARRAY_PTR_USE(array, name, statement) \
    do { \
        VALUE rs_used = (array); \
        VALUE *name = (VALUE *)RARRAY_CONST_PTR(rs_used); \
        statement; \
        RB_GC_GUARD(rs_used); \
    } while (0)

#define rb_str_subseq rb_str_substr
#define rb_exc_new3 rb_exc_new_str

RS_INLINE VALUE rb_check_string_type(VALUE value) { return RB_TYPE_P(value, T_STRING) ? value : Qnil; }
RS_INLINE VALUE rb_check_array_type(VALUE value) { return RB_TYPE_P(value, T_ARRAY) ? value : Qnil; }
RS_INLINE ID rb_intern2(const char *name, long length) { return rb_intern_str(rb_str_new(name, length)); }

/* A number stands for one byte. */
RS_INLINE VALUE rb_str_concat(VALUE string, VALUE other) {
    char byte = (char)FIX2LONG(other);
    if (!FIXNUM_P(other)) return rb_str_append(string, other);
    if (FIX2LONG(other) < 0 || FIX2LONG(other) > 255) rb_raise(rb_eRangeError, "%ld out of char range", FIX2LONG(other));
    return rb_str_cat(string, &byte, 1);
}

RS_INLINE void rb_str_modify_expand(VALUE string, long more) {
    long length = RSTRING_LEN(string);
    rb_str_resize(rb_str_resize(string, length + more), length);
}

RS_INLINE VALUE rb_str_replace(VALUE string, VALUE other) {
    return string == other ? string : rb_str_append(rb_str_resize(string, 0), other);
}

RS_INLINE VALUE rb_exc_new_str(VALUE klass, VALUE message) {
    VALUE error = rb_exc_new_cstr(klass, "");
    rb_iv_set(error, "mesg", StringValue(message));
    return error;
}

RS_INLINE VALUE rb_exc_new(VALUE klass, const char *bytes, long length) { return rb_exc_new_str(klass, rb_str_new(bytes, length)); }
RS_INLINE VALUE rb_class_name(VALUE klass) { return rb_str_new_cstr(rb_class2name(klass)); }
RS_INLINE VALUE rb_str_to_str(VALUE value) { return StringValue(value); }
RS_INLINE VALUE rb_obj_as_string(VALUE value) { return RB_TYPE_P(value, T_STRING) ? value : rb_sprintf("%" PRIsVALUE, value); }

RS_INLINE VALUE rb_ary_cat(VALUE array, const VALUE *values, long count) {
    long index;
    for (index = 0; index < count; index++) rb_ary_push(array, values[index]);
    return array;
}

RS_INLINE VALUE rb_ary_replace(VALUE array, VALUE other) { return array == other ? array : rb_ary_concat(rb_ary_clear(array), other); }

RS_INLINE VALUE rb_ary_resize(VALUE array, long length) {
    while (RARRAY_LEN(array) > length) rb_ary_pop(array);
    if (RARRAY_LEN(array) < length) rb_ary_store(array, length - 1, Qnil);
    return array;
}

RS_INLINE VALUE rb_ary_reverse(VALUE array) {
    long low, high;
    for (low = 0, high = RARRAY_LEN(array) - 1; low < high; low++, high--) {
        VALUE item = rb_ary_entry(array, low);
        rb_ary_store(array, low, rb_ary_entry(array, high));
        rb_ary_store(array, high, item);
    }
    return array;
}

RS_INLINE int rs_copy_entry(VALUE key, VALUE value, VALUE copy) { return rb_hash_aset(copy, key, value), ST_CONTINUE; }

RS_INLINE VALUE rb_hash_dup(VALUE hash) {
    VALUE copy = rb_hash_new();
    rb_hash_set_ifnone(copy, rb_hash_aref(hash, copy)); /* a new object is no key, so this gives the default */
    rb_hash_foreach(hash, rs_copy_entry, copy);
    return copy;
}

RS_INLINE VALUE rb_ary_join(VALUE array, VALUE separator) {
    VALUE text = rb_str_new(NULL, 0);
    long index;
    for (index = 0; index < RARRAY_LEN(array); index++) {
        VALUE item = rb_ary_entry(array, index);
        if (index > 0 && !NIL_P(separator)) rb_str_append(text, separator);
        rb_str_catf(text, "%" PRIsVALUE, RB_TYPE_P(item, T_ARRAY) ? rb_ary_join(item, separator) : item);
    }
    return text;
}

#endif
