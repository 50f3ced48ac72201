/* Numbers to and from C. Fixnums and flonums need no call to Ruby. */
#ifndef ROOTSCAN_GEM_RUBY_NUMBERS_H
#define ROOTSCAN_GEM_RUBY_NUMBERS_H

#define FIXNUM_MAX (LONG_MAX / 2)
#define FIXNUM_MIN (LONG_MIN / 2)
#define POSFIXABLE(number) ((number) < FIXNUM_MAX + 1)
#define NEGFIXABLE(number) ((number) >= FIXNUM_MIN)
#define FIXABLE(number) (POSFIXABLE(number) && NEGFIXABLE(number))
#define INT2FIX(number) ((VALUE)(number) << 1 | 1)
#define FIX2LONG(number) ((long)(number) >> 1)
#define FIX2ULONG(number) ((unsigned long)FIX2LONG(number))
#define RSHIFT(number, places) ((number) >> (int)(places))
#define CHR2FIX(character) INT2FIX((unsigned char)(character))
#define ST2FIX(hash) INT2FIX((long)(hash) > 0 ? (long)(hash) & FIXNUM_MAX : (long)(hash) | FIXNUM_MIN)

RS_INLINE VALUE rb_long2num_inline(long number) { return FIXABLE(number) ? INT2FIX(number) : rb_int2big(number); }
RS_INLINE VALUE rb_ulong2num_inline(unsigned long number) { return number <= FIXNUM_MAX ? INT2FIX(number) : rb_uint2big(number); }
RS_INLINE VALUE rb_int2num_inline(int number) { return INT2FIX(number); }
RS_INLINE VALUE rb_uint2num_inline(unsigned number) { return INT2FIX(number); }
RS_INLINE int rb_num2int_inline(VALUE number) { return FIXNUM_P(number) && FIX2LONG(number) >= INT_MIN && FIX2LONG(number) <= INT_MAX ? (int)FIX2LONG(number) : (int)rb_num2int(number); }
RS_INLINE unsigned rs_to_unsigned(VALUE number) { return FIXNUM_P(number) && FIX2LONG(number) >= 0 && FIX2LONG(number) <= UINT_MAX ? (unsigned)FIX2LONG(number) : (unsigned)rb_num2uint(number); }
RS_INLINE short rb_num2short_inline(VALUE number) { return FIXNUM_P(number) && FIX2LONG(number) >= SHRT_MIN && FIX2LONG(number) <= SHRT_MAX ? (short)FIX2LONG(number) : (short)rb_num2short(number); }
RS_INLINE long rb_num2long_inline(VALUE number) { return FIXNUM_P(number) ? (long)FIX2LONG(number) : rb_num2long(number); }
RS_INLINE unsigned long rb_num2ulong_inline(VALUE number) { return FIXNUM_P(number) ? (unsigned long)FIX2LONG(number) : rb_num2ulong(number); }
RS_INLINE long long rb_num2ll_inline(VALUE number) { return FIXNUM_P(number) ? (long long)FIX2LONG(number) : rb_num2ll(number); }
RS_INLINE unsigned long long rb_num2ull_inline(VALUE number) { return FIXNUM_P(number) ? (unsigned long long)FIX2LONG(number) : rb_num2ull(number); }

RS_INLINE int rb_long2int(long number) {
    if (number != (int)number) rb_out_of_int(number);
    return (int)number;
}

/* A flonum is a double with a middling exponent, rotated so that two of its bits make room for the tag. */
RS_INLINE double rs_float_value(VALUE number) {
    if (!FLONUM_P(number)) return rb_float_value(number);
    VALUE bits = (2 - (number >> 63)) | (number & ~(VALUE)3);
    union { VALUE bits; double real; } both = {number == 0x8000000000000002 ? 0 : bits >> 3 | bits << 61};
    return both.real;
}

RS_INLINE VALUE rs_float_new(double real) {
    union { double real; VALUE bits; } both = {real};
    unsigned top = both.bits >> 60 & 7;
    if (both.bits != 0x3000000000000000 && (top == 3 || top == 4)) return ((both.bits << 3 | both.bits >> 61) & ~(VALUE)3) | 2;
    return both.bits ? rb_float_new(real) : 0x8000000000000002;
}

RS_INLINE double rs_to_double(VALUE number) { return FLONUM_P(number) ? rs_float_value(number) : rb_num2dbl(number); }
char rs_to_char(VALUE value);

#define LONG2FIX INT2FIX
#define INT2NUM rb_int2num_inline
#define UINT2NUM rb_uint2num_inline
#define LONG2NUM rb_long2num_inline
#define LL2NUM rb_long2num_inline
#define SSIZET2NUM rb_long2num_inline
#define OFFT2NUM rb_long2num_inline
#define TIMET2NUM rb_long2num_inline
#define PIDT2NUM rb_long2num_inline
#define ULONG2NUM rb_ulong2num_inline
#define ULL2NUM rb_ulong2num_inline
#define SIZET2NUM rb_ulong2num_inline
#define UIDT2NUM rb_ulong2num_inline
#define GIDT2NUM rb_ulong2num_inline
#define MODET2NUM rb_ulong2num_inline
#define NUM2INT rb_num2int_inline
#define FIX2INT rb_num2int_inline
#define NUM2PIDT rb_num2int_inline
#define NUM2UINT rs_to_unsigned
#define FIX2UINT rs_to_unsigned
#define NUM2UIDT rs_to_unsigned
#define NUM2GIDT rs_to_unsigned
#define NUM2MODET rs_to_unsigned
#define NUM2SHORT rb_num2short_inline
#define FIX2SHORT rb_num2short_inline
#define NUM2USHORT rs_to_ushort
RS_INLINE unsigned short rs_to_ushort(VALUE number) { return FIXNUM_P(number) && number >> 1 <= USHRT_MAX ? number >> 1 : rb_num2ushort(number); }
#define NUM2LONG rb_num2long_inline
#define NUM2TIMET rb_num2long_inline
#define NUM2OFFT rb_num2long_inline
#define NUM2SSIZET rb_num2long_inline
#define NUM2ULONG rb_num2ulong_inline
#define NUM2SIZET rb_num2ulong_inline
#define NUM2LL rb_num2ll_inline
#define NUM2ULL rb_num2ull_inline
#define NUM2DBL rs_to_double
#define DBL2NUM rs_float_new
#define RFLOAT_VALUE rs_float_value
#define NUM2CHR rs_to_char
#define RUBY_FIXNUM_MAX FIXNUM_MAX
#define RUBY_FIXNUM_MIN FIXNUM_MIN
#define rb_fix_new INT2FIX
#define rb_int_new rb_int2inum
#define rb_uint_new rb_uint2inum
#define rb_fix2long FIX2LONG
#define rb_fix2ulong FIX2ULONG
#define rb_float_new(real) rs_float_new(real)
#define rb_float_value(number) rs_float_value(number)
#define RB_POSFIXABLE POSFIXABLE
#define RB_NEGFIXABLE NEGFIXABLE
#define RB_FIXABLE FIXABLE
#define RB_INT2FIX INT2FIX
#define RB_LONG2FIX LONG2FIX
#define RB_FIX2LONG FIX2LONG
#define RB_FIX2ULONG FIX2ULONG
#define RB_FIX2INT FIX2INT
#define RB_FIX2UINT FIX2UINT
#define RB_FIX2SHORT FIX2SHORT
#define RB_CHR2FIX CHR2FIX
#define RB_ST2FIX ST2FIX
#define RB_INT2NUM INT2NUM
#define RB_UINT2NUM UINT2NUM
#define RB_LONG2NUM LONG2NUM
#define RB_ULONG2NUM ULONG2NUM
#define RB_LL2NUM LL2NUM
#define RB_ULL2NUM ULL2NUM
#define RB_SIZE2NUM SIZET2NUM
#define RB_NUM2INT NUM2INT
#define RB_NUM2UINT NUM2UINT
#define RB_NUM2SHORT NUM2SHORT
#define RB_NUM2USHORT NUM2USHORT
#define RB_NUM2LONG NUM2LONG
#define RB_NUM2ULONG NUM2ULONG
#define RB_NUM2LL NUM2LL
#define RB_NUM2ULL NUM2ULL
#define RB_NUM2CHR NUM2CHR
#define RB_NUM2SIZE NUM2SIZET
#define RB_SSIZE2NUM SSIZET2NUM
#define RB_NUM2SSIZE NUM2SSIZET

#define RBIGNUM_SIGN(number) (FIX2LONG(rb_big_cmp(number, INT2FIX(0))) == 1)
#define RBIGNUM_POSITIVE_P RBIGNUM_SIGN
#define RBIGNUM_NEGATIVE_P(number) (!RBIGNUM_SIGN(number))
#define rb_rational_new1(first) rb_rational_new(first, INT2FIX(1))
#define rb_rational_new2 rb_rational_new
#define rb_rational_raw1(first) rb_rational_raw(first, INT2FIX(1))
#define rb_rational_raw2 rb_rational_raw
#define rb_Rational1(first) rb_Rational(first, INT2FIX(1))
#define rb_Rational2 rb_Rational
#define rb_complex_new1(first) rb_complex_new(first, INT2FIX(0))
#define rb_complex_new2 rb_complex_new
#define rb_complex_raw1(first) rb_complex_raw(first, INT2FIX(0))
#define rb_complex_raw2 rb_complex_raw
#define rb_Complex1(first) rb_Complex(first, INT2FIX(0))
#define rb_Complex2 rb_Complex

#define INTEGER_PACK_MSWORD_FIRST 1
#define INTEGER_PACK_LSWORD_FIRST 2
#define INTEGER_PACK_MSBYTE_FIRST 0x10
#define INTEGER_PACK_LSBYTE_FIRST 0x20
#define INTEGER_PACK_NATIVE_BYTE_ORDER 0x40
#define INTEGER_PACK_2COMP 0x80
#define INTEGER_PACK_FORCE_BIGNUM 0x100
#define INTEGER_PACK_NEGATIVE 0x200
#define INTEGER_PACK_FORCE_GENERIC_IMPLEMENTATION 0x400
#define INTEGER_PACK_LITTLE_ENDIAN 0x22
#define INTEGER_PACK_BIG_ENDIAN 0x11

int rb_integer_pack(VALUE number, void *words, size_t count, size_t size, size_t nails, int flags);
VALUE rb_integer_unpack(const void *words, size_t count, size_t size, size_t nails, int flags);
int rb_arithmetic_sequence_extract(VALUE sequence, rb_arithmetic_sequence_components_t *parts);
unsigned long ruby_strtoul(const char *text, char **end, int base);
#define STRTOUL ruby_strtoul

#endif
