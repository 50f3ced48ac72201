/* Immediates, types, flags and classes. */
#ifndef ROOTSCAN_GEM_RUBY_VALUES_H
#define ROOTSCAN_GEM_RUBY_VALUES_H

enum ruby_special_consts { RUBY_Qfalse = 0, RUBY_Qnil = 8, RUBY_Qtrue = 0x14, RUBY_Qundef = 0x34, RUBY_FIXNUM_FLAG = 1, RUBY_FLONUM_FLAG = 2, RUBY_FLONUM_MASK = 3, RUBY_IMMEDIATE_MASK = 7, RUBY_SYMBOL_FLAG = 12, RUBY_SPECIAL_SHIFT = 8 };

#define Qfalse ((VALUE)RUBY_Qfalse)
#define Qnil ((VALUE)RUBY_Qnil)
#define Qtrue ((VALUE)RUBY_Qtrue)
#define Qundef ((VALUE)RUBY_Qundef)
#define FIXNUM_FLAG RUBY_FIXNUM_FLAG
#define FLONUM_FLAG RUBY_FLONUM_FLAG
#define FLONUM_MASK RUBY_FLONUM_MASK
#define IMMEDIATE_MASK RUBY_IMMEDIATE_MASK
#define SYMBOL_FLAG RUBY_SYMBOL_FLAG

#define RTEST(value) (((VALUE)(value) & ~Qnil) != 0)
#define NIL_P(value) ((VALUE)(value) == Qnil)
#define UNDEF_P(value) ((VALUE)(value) == Qundef)
#define FIXNUM_P(value) ((int)((VALUE)(value) & 1))
#define FLONUM_P(value) (((VALUE)(value) & 3) == 2)
#define STATIC_SYM_P(value) (((VALUE)(value) & 0xff) == RUBY_SYMBOL_FLAG)
#define IMMEDIATE_P(value) (((VALUE)(value) & 7) != 0)
#define SPECIAL_CONST_P(value) rs_is_special((VALUE)(value))
RS_INLINE bool rs_is_special(VALUE value) { return IMMEDIATE_P(value) || !RTEST(value); }
RS_INLINE VALUE rb_special_const_p(VALUE value) { return rs_is_special(value) ? Qtrue : Qfalse; }

/* An object's type never changes, so the mirror need not be up to date for it. */
#define BUILTIN_TYPE(object) ((enum ruby_value_type)(((struct RBasic *)(object))->flags & RUBY_T_MASK))

RS_INLINE enum ruby_value_type rb_type(VALUE value) {
    if (!rs_is_special(value)) return BUILTIN_TYPE(value);
    if (FIXNUM_P(value)) return T_FIXNUM;
    if (FLONUM_P(value)) return T_FLOAT;
    return value == Qfalse ? T_FALSE : value == Qnil ? T_NIL : value == Qtrue ? T_TRUE : value == Qundef ? T_UNDEF : T_SYMBOL;
}

/* As in Ruby, a test for an immediate's type does not look at an object. */
RS_INLINE bool RB_TYPE_P(VALUE value, enum ruby_value_type type) {
    if (type == T_NIL || type == T_TRUE || type == T_FALSE || type == T_FIXNUM || type == T_UNDEF) return rs_is_special(value) && rb_type(value) == type;
    return rb_type(value) == type;
}

RS_INLINE void Check_Type(VALUE value, enum ruby_value_type type) {
    if (!RB_TYPE_P(value, type) || (type == T_DATA && ((struct RTypedData *)value)->typed_flag == 1)) rb_check_type(value, type);
}

#define Check_Type Check_Type
#define rb_check_type(value, type) Check_Type(value, type)
#define RB_TYPE_P RB_TYPE_P
#define TYPE(value) ((int)rb_type((VALUE)(value)))
#define SYMBOL_P(value) RB_TYPE_P(value, T_SYMBOL)
#define DYNAMIC_SYM_P(value) rs_is_dynamic_symbol(value)
#define RB_FLOAT_TYPE_P(value) RB_TYPE_P(value, T_FLOAT)
#define RB_INTEGER_TYPE_P(value) rb_integer_type_p(value)
RS_INLINE bool rs_is_dynamic_symbol(VALUE value) { return !rs_is_special(value) && BUILTIN_TYPE(value) == T_SYMBOL; }
RS_INLINE bool rb_integer_type_p(VALUE value) { return FIXNUM_P(value) || RB_TYPE_P(value, T_BIGNUM); }

#define RBASIC(object) ((struct RBasic *)rs_fresh((VALUE)(object)))
#define RBASIC_CLASS(object) (RBASIC(object)->klass)
#define FL_ABLE(object) (!SPECIAL_CONST_P(object))
#define FL_TEST_RAW(object, bits) (RBASIC(object)->flags & (bits))
#define FL_ANY_RAW(object, bits) (FL_TEST_RAW(object, bits) != 0)
#define FL_ALL_RAW(object, bits) (FL_TEST_RAW(object, bits) == (bits))
#define FL_SET_RAW(object, bits) ((void)(RBASIC(object)->flags |= (bits)))
#define FL_UNSET_RAW(object, bits) ((void)(RBASIC(object)->flags &= ~(VALUE)(bits)))
#define FL_REVERSE_RAW(object, bits) ((void)(RBASIC(object)->flags ^= (bits)))
#define FL_TEST(object, bits) rs_flags_of((VALUE)(object), bits)
#define FL_ANY(object, bits) (FL_TEST(object, bits) != 0)
#define FL_ALL(object, bits) (FL_TEST(object, bits) == (bits))
#define FL_SET(object, bits) (FL_ABLE(object) ? FL_SET_RAW(object, bits) : (void)0)
#define FL_UNSET(object, bits) (FL_ABLE(object) ? FL_UNSET_RAW(object, bits) : (void)0)
#define FL_REVERSE(object, bits) (FL_ABLE(object) ? FL_REVERSE_RAW(object, bits) : (void)0)
RS_INLINE VALUE rs_flags_of(VALUE object, VALUE bits) { return FL_ABLE(object) ? FL_TEST_RAW(object, bits) : 0; }

#define OBJ_FROZEN(object) rs_is_frozen((VALUE)(object))
#define OBJ_FROZEN_RAW(object) FL_TEST_RAW(object, FL_FREEZE)
#define OBJ_FREEZE(object) ((void)rb_obj_freeze((VALUE)(object)))
#define OBJ_FREEZE_RAW OBJ_FREEZE
#define rb_obj_freeze_inline OBJ_FREEZE
#define rb_check_frozen(object) rs_check_frozen((VALUE)(object))
#define OBJ_INIT_COPY(object, original) ((object) != (original) && (rb_obj_init_copy(object, original), 1))
#define RB_OBJ_SHAREABLE_P(object) FL_TEST_RAW(object, FL_SHAREABLE)
RS_INLINE bool rs_is_frozen(VALUE object) { return !FL_ABLE(object) || OBJ_FROZEN_RAW(object); }

/* A literal that is not frozen may have a warning to give, which Ruby 3.4 keeps in two flags. */
RS_INLINE void rs_check_frozen(VALUE object) {
    if (rs_is_frozen(object) || (RUBY_API_VERSION_CODE >= 30400 && BUILTIN_TYPE(object) == T_STRING && FL_TEST_RAW(object, FL_USER2 | FL_USER3))) (rb_check_frozen)(object);
}

VALUE rb_class_of(VALUE object);
VALUE rb_obj_class(VALUE object);
#define CLASS_OF(object) rb_class_of((VALUE)(object))
#define RCLASS_SUPER rb_class_get_superclass

#define ID2SYM rb_id2sym
#define SYM2ID rs_symbol_id
#define rb_intern_const rb_intern
#define CONST_ID(variable, name) ((variable) = rb_intern(name))
RS_INLINE ID rs_symbol_id(VALUE symbol) { return STATIC_SYM_P(symbol) ? symbol >> RUBY_SPECIAL_SHIFT : rb_sym2id(symbol); }

#define rb_stdin rs_variable("rb_stdin")
#define rb_stdout rs_variable("rb_stdout")
#define rb_stderr rs_variable("rb_stderr")
#define rb_fs rs_variable("rb_fs")
#define rb_output_fs rs_variable("rb_output_fs")
#define rb_rs rs_variable("rb_rs")
#define rb_default_rs rs_variable("rb_default_rs")
#define rb_output_rs rs_variable("rb_output_rs")
#define rb_argv0 rs_variable("rb_argv0")
#define ruby_verbose (*rs_verbose_place(0))
#define ruby_debug (*rs_verbose_place(1))
VALUE *rs_verbose_place(int debug);

#define RB_NIL_P NIL_P
#define RB_UNDEF_P UNDEF_P
#define RB_FIXNUM_P FIXNUM_P
#define RB_FLONUM_P FLONUM_P
#define RB_STATIC_SYM_P STATIC_SYM_P
#define RB_DYNAMIC_SYM_P DYNAMIC_SYM_P
#define RB_IMMEDIATE_P IMMEDIATE_P
#define RB_SPECIAL_CONST_P SPECIAL_CONST_P
#define RB_BUILTIN_TYPE BUILTIN_TYPE
#define RB_SYMBOL_P SYMBOL_P
#define RB_FL_ABLE FL_ABLE
#define RB_FL_TEST FL_TEST
#define RB_FL_ANY FL_ANY
#define RB_FL_ALL FL_ALL
#define RB_FL_SET FL_SET
#define RB_FL_UNSET FL_UNSET
#define RB_FL_REVERSE FL_REVERSE
#define RB_FL_TEST_RAW FL_TEST_RAW
#define RB_FL_ANY_RAW FL_ANY_RAW
#define RB_FL_ALL_RAW FL_ALL_RAW
#define RB_FL_SET_RAW FL_SET_RAW
#define RB_FL_UNSET_RAW FL_UNSET_RAW
#define RB_OBJ_FROZEN OBJ_FROZEN
#define RB_OBJ_FROZEN_RAW OBJ_FROZEN_RAW
#define RB_OBJ_FREEZE OBJ_FREEZE
#define RB_OBJ_FREEZE_RAW OBJ_FREEZE_RAW
#define RB_OBJ_INIT_COPY OBJ_INIT_COPY
#define RB_ID2SYM ID2SYM
#define RB_SYM2ID SYM2ID
#define RB_TEST RTEST
#define rb_type_p RB_TYPE_P

#endif
