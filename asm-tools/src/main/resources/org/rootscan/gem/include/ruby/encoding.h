/* Encodings. The guest knows each one's name and sizes, and asks Ruby about characters that are not ASCII. */
#ifndef ROOTSCAN_GEM_RUBY_ENCODING_H
#define ROOTSCAN_GEM_RUBY_ENCODING_H

#include <ruby/ruby.h>

typedef unsigned char OnigUChar;
typedef unsigned OnigCodePoint;
typedef const OnigEncodingType *OnigEncoding;
#ifndef ONIG_ESCAPE_UCHAR_COLLISION
#define UChar OnigUChar
#endif

#define ONIG_OPTION_NONE 0
#define ONIG_OPTION_DEFAULT 0
#define ONIG_OPTION_IGNORECASE 1
#define ONIG_OPTION_EXTEND 2
#define ONIG_OPTION_MULTILINE 4
#define ONIGENC_CTYPE_NEWLINE 0
#define ONIGENC_CTYPE_ALPHA 1
#define ONIGENC_CTYPE_BLANK 2
#define ONIGENC_CTYPE_CNTRL 3
#define ONIGENC_CTYPE_DIGIT 4
#define ONIGENC_CTYPE_GRAPH 5
#define ONIGENC_CTYPE_LOWER 6
#define ONIGENC_CTYPE_PRINT 7
#define ONIGENC_CTYPE_PUNCT 8
#define ONIGENC_CTYPE_SPACE 9
#define ONIGENC_CTYPE_UPPER 10
#define ONIGENC_CTYPE_XDIGIT 11
#define ONIGENC_CTYPE_WORD 12
#define ONIGENC_CTYPE_ALNUM 13
#define ONIGENC_CTYPE_ASCII 14
#define ONIGENC_CODE_TO_MBC_MAXLEN 7
#define ONIGENC_MBC_CASE_FOLD_MAXLEN 18
#define ONIGENC_GET_CASE_FOLD_CODES_MAX_NUM 13
#define ONIGENC_CASE_FOLD (1 << 19)

enum ruby_coderange_type {
    RUBY_ENC_CODERANGE_UNKNOWN = 0,
    RUBY_ENC_CODERANGE_7BIT = RUBY_FL_USER8,
    RUBY_ENC_CODERANGE_VALID = RUBY_FL_USER9,
    RUBY_ENC_CODERANGE_BROKEN = RUBY_FL_USER8 | RUBY_FL_USER9,
    RUBY_ENC_CODERANGE_MASK = RUBY_ENC_CODERANGE_BROKEN,
};

#define ENC_CODERANGE_UNKNOWN RUBY_ENC_CODERANGE_UNKNOWN
#define ENC_CODERANGE_7BIT RUBY_ENC_CODERANGE_7BIT
#define ENC_CODERANGE_VALID RUBY_ENC_CODERANGE_VALID
#define ENC_CODERANGE_BROKEN RUBY_ENC_CODERANGE_BROKEN
#define ENC_CODERANGE_MASK RUBY_ENC_CODERANGE_MASK
#define ENC_CODERANGE(string) ((int)FL_TEST_RAW(string, ENC_CODERANGE_MASK))
#define ENC_CODERANGE_ASCIIONLY(string) (ENC_CODERANGE(string) == ENC_CODERANGE_7BIT)
#define ENC_CODERANGE_CLEAR(string) FL_UNSET_RAW(string, ENC_CODERANGE_MASK)
#define ENC_CODERANGE_SET(string, range) rs_set_coderange(string, range)
#define ENC_CODERANGE_CLEAN_P(range) ((range) == ENC_CODERANGE_7BIT || (range) == ENC_CODERANGE_VALID)
#define ENC_CODERANGE_AND(one, other) ((one) == ENC_CODERANGE_7BIT ? (other) : (one) != ENC_CODERANGE_VALID ? 0 : (other) == ENC_CODERANGE_7BIT ? (one) : (other))
#define ENCODING_INLINE_MAX 127
#define ENCODING_SHIFT 22
#define ENCODING_MASK ((VALUE)ENCODING_INLINE_MAX << ENCODING_SHIFT)
#define ENCODING_MAXNAMELEN 42
#define ENCODING_GET_INLINED(string) ((int)(FL_TEST_RAW(string, ENCODING_MASK) >> ENCODING_SHIFT))
#define ENCODING_GET rs_encoding_index
#define ENCODING_SET rb_enc_set_index
#define ENCODING_SET_INLINED rb_enc_set_index
#define ENCODING_IS_ASCII8BIT(string) (ENCODING_GET_INLINED(string) == 0)
#define ENCODING_CODERANGE_SET(string, index, range) (rb_enc_set_index(string, index), rs_set_coderange(string, range))
#define RB_ENC_CODERANGE ENC_CODERANGE
#define RB_ENC_CODERANGE_ASCIIONLY ENC_CODERANGE_ASCIIONLY
#define RB_ENC_CODERANGE_CLEAR ENC_CODERANGE_CLEAR
#define RB_ENC_CODERANGE_SET ENC_CODERANGE_SET
#define RB_ENC_CODERANGE_CLEAN_P ENC_CODERANGE_CLEAN_P
#define RB_ENC_CODERANGE_AND ENC_CODERANGE_AND
#define RB_ENCODING_GET_INLINED ENCODING_GET_INLINED
#define RB_ENCODING_GET ENCODING_GET
#define RB_ENCODING_SET ENCODING_SET
#define RB_ENCODING_SET_INLINED ENCODING_SET_INLINED
#define RB_ENCODING_IS_ASCII8BIT ENCODING_IS_ASCII8BIT
#define RB_ENCODING_CODERANGE_SET ENCODING_CODERANGE_SET

RS_INLINE void rs_set_coderange(VALUE string, int range) { RBASIC(string)->flags = FL_TEST_RAW(string, ~(VALUE)ENC_CODERANGE_MASK) | range; }

/* What a String's flags tell needs no call to Ruby. */
RS_INLINE int rs_encoding_index(VALUE object) {
    int index = RB_TYPE_P(object, T_STRING) ? ENCODING_GET_INLINED(object) : ENCODING_INLINE_MAX;
    return index == ENCODING_INLINE_MAX ? rb_enc_get_index(object) : index;
}

RS_INLINE rb_encoding *rs_encoding_of(VALUE object) { return RB_TYPE_P(object, T_STRING) ? rb_enc_from_index(rs_encoding_index(object)) : rb_enc_get(object); }
RS_INLINE int rs_coderange(VALUE string) { return ENC_CODERANGE(string) ? ENC_CODERANGE(string) : rb_enc_str_coderange(string); }
#define rb_enc_get_index(object) rs_encoding_index(object)
#define rb_enc_get(object) rs_encoding_of(object)
#define rb_enc_str_coderange(string) rs_coderange(string)

RS_INLINE const char *rb_enc_name(rb_encoding *encoding) { return encoding->name; }
RS_INLINE int rb_enc_to_index(rb_encoding *encoding) { return encoding ? encoding->ruby_encoding_index : 0; }
RS_INLINE int rb_enc_mbminlen(rb_encoding *encoding) { return encoding->min_enc_len; }
RS_INLINE int rb_enc_mbmaxlen(rb_encoding *encoding) { return encoding->max_enc_len; }
RS_INLINE int rb_enc_dummy_p(rb_encoding *encoding) { return encoding->is_dummy; }
RS_INLINE bool rb_enc_asciicompat(rb_encoding *encoding) { return encoding->min_enc_len == 1 && !encoding->is_dummy; }
RS_INLINE bool rb_enc_str_asciicompat_p(VALUE string) { return rb_enc_asciicompat(rb_enc_get(string)); }
RS_INLINE bool rb_enc_isascii(OnigCodePoint code, rb_encoding *encoding) { return (void)encoding, code < 128; }
RS_INLINE unsigned rb_enc_codepoint(const char *from, const char *to, rb_encoding *encoding) { return rb_enc_codepoint_len(from, to, NULL, encoding); }
#define rb_enc_name rb_enc_name
#define rb_enc_isctype(code, type, encoding) (rs_enc_is(code, type, encoding) != 0)
#define rb_enc_isalpha(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_ALPHA, encoding)
#define rb_enc_islower(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_LOWER, encoding)
#define rb_enc_isupper(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_UPPER, encoding)
#define rb_enc_ispunct(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_PUNCT, encoding)
#define rb_enc_isalnum(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_ALNUM, encoding)
#define rb_enc_isprint(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_PRINT, encoding)
#define rb_enc_isspace(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_SPACE, encoding)
#define rb_enc_isdigit(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_DIGIT, encoding)
#define rb_enc_iscntrl(code, encoding) rb_enc_isctype(code, ONIGENC_CTYPE_CNTRL, encoding)
#define rb_enc_code_to_mbclen rs_enc_code_length
#define rb_enc_str_new_cstr(text, encoding) RS_MAYBE_LITERAL(text, rb_enc_str_new_cstr(text, encoding))
#define rb_enc_str_new_static(bytes, length, encoding) rs_literal(rb_enc_str_new(bytes, length, encoding))
#define rb_enc_str_new_lit(literal, encoding) rb_enc_str_new_static(literal, rb_strlen_lit(literal), encoding)
#define rb_enc_str_new_literal rb_enc_str_new_lit
#define MBCLEN_CHARFOUND_P(length) ((length) > 0)
#define MBCLEN_CHARFOUND_LEN(length) (length)
#define MBCLEN_INVALID_P(length) ((length) == -1)
#define MBCLEN_NEEDMORE_P(length) ((length) < -1)
#define MBCLEN_NEEDMORE_LEN(length) (-1 - (length))
#define ONIGENC_MBC_CASE_FOLD(encoding, flags, at, end, buffer) rs_fold_case(encoding, flags, at, end, buffer)
#define ONIGENC_CODE_TO_MBC(encoding, code, buffer) rb_enc_mbcput(code, buffer, encoding)
#define ONIGENC_CODE_TO_MBCLEN(encoding, code) rs_enc_code_length(code, encoding)
#define ONIGENC_MBC_MAXLEN rb_enc_mbmaxlen
#define ONIGENC_MBC_MINLEN rb_enc_mbminlen
#define ONIG_ENCODING_ASCII rb_ascii8bit_encoding()

int rb_enc_mbcput(unsigned code, void *buffer, rb_encoding *encoding);
unsigned rb_enc_mbc_to_codepoint(const char *from, const char *to, rb_encoding *encoding);
char *rb_enc_left_char_head(const char *start, const char *at, const char *end, rb_encoding *encoding);
char *rb_enc_right_char_head(const char *start, const char *at, const char *end, rb_encoding *encoding);
#define onigenc_get_left_adjust_char_head(encoding, start, at, end) ((OnigUChar *)rb_enc_left_char_head((const char *)(start), (const char *)(at), (const char *)(end), encoding))
#define onigenc_get_right_adjust_char_head(encoding, start, at, end) ((OnigUChar *)rb_enc_right_char_head((const char *)(start), (const char *)(at), (const char *)(end), encoding))
char *rb_enc_prev_char(const char *start, const char *at, const char *end, rb_encoding *encoding);
int rs_fold_case(rb_encoding *encoding, unsigned flags, const OnigUChar **at, const OnigUChar *end, OnigUChar *buffer);
long rb_memsearch(const void *part, long part_length, const void *whole, long length, rb_encoding *encoding);
VALUE rb_enc_sprintf(rb_encoding *encoding, const char *format, ...);
VALUE rb_enc_vsprintf(rb_encoding *encoding, const char *format, va_list arguments);
RS_NORETURN void rb_enc_raise(rb_encoding *encoding, VALUE klass, const char *format, ...);

#define ECONV_INVALID_MASK 0xf
#define ECONV_INVALID_REPLACE 2
#define ECONV_UNDEF_MASK 0xf0
#define ECONV_UNDEF_REPLACE 0x20
#define ECONV_UNDEF_HEX_CHARREF 0x30
#define ECONV_UNIVERSAL_NEWLINE_DECORATOR 0x100
#define ECONV_CRLF_NEWLINE_DECORATOR 0x1000
#define ECONV_CR_NEWLINE_DECORATOR 0x2000
#define ECONV_DEFAULT_NEWLINE_DECORATOR 0

#endif
