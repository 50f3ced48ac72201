/* Accessors and short cuts. None reads a slot itself, so all work when a VALUE is a handle. */
#ifndef ROOTSCAN_OBJECTS_H
#define ROOTSCAN_OBJECTS_H

#include <rootscan/memory.h>
#include <rootscan/numbers.h>

#define TYPE(value) rb_type((VALUE)(value))
#define BUILTIN_TYPE(value) TYPE(value)
#define RB_BUILTIN_TYPE(value) TYPE(value)
#define RB_TYPE_P(value, type) (TYPE(value) == (type))
#define RB_FLOAT_TYPE_P(value) RB_TYPE_P(value, T_FLOAT)
RS_INLINE int RB_INTEGER_TYPE_P(VALUE value) { return FIXNUM_P(value) || RB_TYPE_P(value, T_BIGNUM); }
#define CLASS_OF(value) rb_class_of((VALUE)(value))
#define OBJ_FREEZE(value) ((void)rb_obj_freeze((VALUE)(value)))
#define OBJ_FROZEN(value) RTEST(rb_obj_frozen_p((VALUE)(value)))
#define RB_OBJ_FREEZE OBJ_FREEZE
#define RB_OBJ_FROZEN OBJ_FROZEN

/* Strings. They have no encodings. */
#define StringValue(variable) rb_string_value(&(variable))
#define StringValuePtr(variable) rb_string_value_ptr(&(variable))
#define StringValueCStr(variable) rb_string_value_cstr(&(variable))
#define SafeStringValue StringValue
#define RSTRING_LENINT(string) rb_long2int(RSTRING_LEN(string))
#define RSTRING_GETMEM(string, bytes, length) ((bytes) = RSTRING_PTR(string), (length) = RSTRING_LEN(string))
#define rb_str_new_literal(text) rb_str_new(text, sizeof("" text) - 1)
#define rb_utf8_str_new rb_str_new
#define rb_utf8_str_new_cstr rb_str_new_cstr
#define rb_usascii_str_new rb_str_new
#define rb_usascii_str_new_cstr rb_str_new_cstr
#define rb_str_buf_new_cstr rb_str_new_cstr
#define rb_str_buf_cat rb_str_cat
#define rb_str_buf_cat2 rb_str_cat_cstr
#define rb_str_buf_append rb_str_append
#define rb_str_subseq rb_str_substr
#define rb_str_freeze rb_obj_freeze

/* Symbols. */
#define rb_intern_const rb_intern
#define rb_id2sym ID2SYM
#define rb_sym2id SYM2ID
#define RB_ID2SYM ID2SYM
#define RB_SYM2ID SYM2ID

/* Arrays, hashes and structs. */
#define RARRAY_AREF(array, index) rb_ary_entry(array, index)
#define RARRAY_ASET(array, index, value) rb_ary_store(array, index, value)
#define RARRAY_LENINT(array) rb_long2int(RARRAY_LEN(array))
#define rb_ary_freeze rb_obj_freeze
#define rb_hash_freeze rb_obj_freeze
#define RHASH_EMPTY_P(hash) (RHASH_SIZE(hash) == 0)
#define RSTRUCT_GET(record, index) rb_struct_aref(record, INT2FIX(index))
#define RSTRUCT_SET(record, index, value) rb_struct_aset(record, INT2FIX(index), value)

/* The Array stays protected, so a store through the pointer needs a barrier. */
#define RARRAY_PTR_USE(array, name, statement) \
    do { \
        VALUE rs_used = (array); \
        VALUE *name = (VALUE *)RARRAY_CONST_PTR(rs_used); \
        statement; \
        RB_GC_GUARD(rs_used); \
    } while (0)

/* Classes and methods. */
#define UNLIMITED_ARGUMENTS (-1)
#define RB_BLOCK_CALL_FUNC_ARGLIST(first, data) VALUE first, VALUE data, int argc, const VALUE *argv
#define rb_exc_new3 rb_exc_new_str
#define rb_attr_get rb_ivar_get
#define rb_define_protected_method rb_define_method
#define rb_define_global_const(name, value) rb_define_const(rb_cObject, name, value)
#define rb_define_global_function(name, function, arity) rb_define_module_function(rb_mKernel, name, function, arity)

#endif
