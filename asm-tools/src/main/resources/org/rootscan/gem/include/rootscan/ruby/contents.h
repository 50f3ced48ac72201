/* Strings, Arrays, Hashes and Structs. */
#ifndef ROOTSCAN_GEM_RUBY_CONTENTS_H
#define ROOTSCAN_GEM_RUBY_CONTENTS_H

#define RSTRING_LEN(string) (((struct rs_contents *)rs_fresh((VALUE)(string)))->length + 0)
#define RSTRING_PTR(string) ((char *)rs_contents((VALUE)(string)))
#define RSTRING_LENINT(string) rb_long2int(RSTRING_LEN(string))
#define RSTRING_GETMEM(string, pointer, length) ((pointer) = RSTRING_PTR(string), (length) = RSTRING_LEN(string))
#define RSTRING_END(string) rs_string_end(string)
RS_INLINE char *rs_string_end(VALUE string) { return RSTRING_PTR(string) + RSTRING_LEN(string); }

char *rb_string_value_ptr(volatile VALUE *place);
char *rb_string_value_cstr(volatile VALUE *place);
#define StringValue(variable) rs_string_value(&(variable))
#define StringValuePtr(variable) rb_string_value_ptr(&(variable))
#define StringValueCStr(variable) rb_string_value_cstr(&(variable))
#define SafeStringValue StringValue
#define ExportStringValue(variable) ((variable) = rb_str_export(StringValue(variable)))
#define FilePathValue(variable) (RB_GC_GUARD(variable) = rb_get_path(variable))
#define FilePathStringValue(variable) ((variable) = rb_get_path(variable))
RS_INLINE VALUE rs_string_value(volatile VALUE *place) { return RB_TYPE_P(*place, T_STRING) ? *place : rb_string_value(place); }

/* Ruby uses the bytes of a literal where they are. */
#define RS_MAYBE_LITERAL(bytes, string) (__builtin_constant_p(bytes) && (bytes) != (const void *)0 ? rs_literal(string) : string)
#define rb_strlen_lit(literal) (sizeof(literal "") - 1)
#define rb_str_new(bytes, length) (__builtin_constant_p(length) ? RS_MAYBE_LITERAL(bytes, rb_str_new(bytes, length)) : rb_str_new(bytes, length))
#define rb_str_new_cstr(text) RS_MAYBE_LITERAL(text, rb_str_new_cstr(text))
#define rb_str_new_static(bytes, length) rs_literal(rb_str_new(bytes, length))
#define rb_str_new_lit(literal) rb_str_new(literal, rb_strlen_lit(literal))
#define rb_str_new_literal rb_str_new_lit
#define rb_usascii_str_new(bytes, length) (__builtin_constant_p(length) ? RS_MAYBE_LITERAL(bytes, rb_usascii_str_new(bytes, length)) : rb_usascii_str_new(bytes, length))
#define rb_usascii_str_new_cstr(text) RS_MAYBE_LITERAL(text, rb_usascii_str_new_cstr(text))
#define rb_usascii_str_new_static(bytes, length) rs_literal(rb_usascii_str_new(bytes, length))
#define rb_usascii_str_new_lit(literal) rb_usascii_str_new(literal, rb_strlen_lit(literal))
#define rb_usascii_str_new_literal rb_usascii_str_new_lit
#define rb_utf8_str_new(bytes, length) (__builtin_constant_p(length) ? RS_MAYBE_LITERAL(bytes, rb_utf8_str_new(bytes, length)) : rb_utf8_str_new(bytes, length))
#define rb_utf8_str_new_cstr(text) RS_MAYBE_LITERAL(text, rb_utf8_str_new_cstr(text))
#define rb_utf8_str_new_static(bytes, length) rs_literal(rb_utf8_str_new(bytes, length))
#define rb_utf8_str_new_lit(literal) rb_utf8_str_new(literal, rb_strlen_lit(literal))
#define rb_utf8_str_new_literal rb_utf8_str_new_lit

VALUE rb_sprintf(const char *format, ...);
VALUE rb_vsprintf(const char *format, va_list arguments);
VALUE rb_str_catf(VALUE string, const char *format, ...);
VALUE rb_str_vcatf(VALUE string, const char *format, va_list arguments);
char *rb_str_subpos(VALUE string, long start, long *length);
int rb_uv_to_utf8(char bytes[6], unsigned long code);
RS_INLINE void rb_str_free(VALUE string) { (void)string; }
#define ruby_snprintf snprintf
#define ruby_vsnprintf vsnprintf

#define RARRAY_LEN RSTRING_LEN
#define RARRAY_LENINT RSTRING_LENINT
#define RARRAY_CONST_PTR(array) ((const VALUE *)rs_contents((VALUE)(array)))
#define RARRAY_PTR(array) ((VALUE *)rs_contents((VALUE)(array)))
#define RARRAY_AREF(array, index) (RARRAY_CONST_PTR(array)[index])
#define RARRAY_ASET(array, index, value) rs_array_set(array, index, value)
#define RARRAY_PTR_USE(array, name, body) \
    do { \
        VALUE rs_used = (array), *name = RARRAY_PTR(rs_used); \
        body; \
        RB_GC_GUARD(rs_used); \
    } while (0)
RS_INLINE void rs_array_set(VALUE array, long index, VALUE value) { RARRAY_PTR(array)[index] = value; }
#define RARRAY_CONST_PTR_TRANSIENT RARRAY_CONST_PTR
#define RARRAY_PTR_USE_TRANSIENT RARRAY_PTR_USE
#define rb_array_len RARRAY_LEN
#define rb_array_const_ptr RARRAY_CONST_PTR

VALUE rb_ary_entry(VALUE array, long index);
VALUE rb_ary_new_from_args(long count, ...);
VALUE rb_struct_new(VALUE klass, ...);

#define RHASH_SIZE rb_hash_size_num
#define RHASH_EMPTY_P(hash) (RHASH_SIZE(hash) == 0)
#define RHASH_SET_IFNONE rb_hash_set_ifnone
#define RSTRUCT_LEN(object) NUM2LONG(rb_struct_size(object))
#define RSTRUCT_GET(object, index) rb_struct_aref(object, INT2NUM(index))
#define RSTRUCT_SET(object, index, value) rb_struct_aset(object, INT2NUM(index), value)

RS_INLINE int rb_isascii(int c) { return c >= 0 && c < 128; }
#define ISASCII rb_isascii
RS_INLINE int rb_isupper(int c) { return c >= 'A' && c <= 'Z'; }
#define ISUPPER rb_isupper
RS_INLINE int rb_islower(int c) { return c >= 'a' && c <= 'z'; }
#define ISLOWER rb_islower
RS_INLINE int rb_isalpha(int c) { return rb_isupper(c) || rb_islower(c); }
#define ISALPHA rb_isalpha
RS_INLINE int rb_isdigit(int c) { return c >= '0' && c <= '9'; }
#define ISDIGIT rb_isdigit
RS_INLINE int rb_isalnum(int c) { return rb_isalpha(c) || rb_isdigit(c); }
#define ISALNUM rb_isalnum
RS_INLINE int rb_isxdigit(int c) { return rb_isdigit(c) || ((c | 32) >= 'a' && (c | 32) <= 'f'); }
#define ISXDIGIT rb_isxdigit
RS_INLINE int rb_isblank(int c) { return c == ' ' || c == '\t'; }
#define ISBLANK rb_isblank
RS_INLINE int rb_isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
#define ISSPACE rb_isspace
RS_INLINE int rb_iscntrl(int c) { return (c >= 0 && c < ' ') || c == 127; }
#define ISCNTRL rb_iscntrl
RS_INLINE int rb_isprint(int c) { return c >= ' ' && c < 127; }
#define ISPRINT rb_isprint
RS_INLINE int rb_isgraph(int c) { return c > ' ' && c < 127; }
#define ISGRAPH rb_isgraph
RS_INLINE int rb_ispunct(int c) { return rb_isgraph(c) && !rb_isalnum(c); }
#define ISPUNCT rb_ispunct
RS_INLINE int rb_tolower(int c) { return rb_isupper(c) ? c | 32 : c; }
#define TOLOWER rb_tolower
RS_INLINE int rb_toupper(int c) { return rb_islower(c) ? c & ~32 : c; }
#define TOUPPER rb_toupper
#define STRCASECMP strcasecmp
#define STRNCASECMP strncasecmp

#endif
