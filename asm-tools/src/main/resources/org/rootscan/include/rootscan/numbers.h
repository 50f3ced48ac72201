/* Conversions between C's numbers and Ruby's. */
#ifndef ROOTSCAN_NUMBERS_H
#define ROOTSCAN_NUMBERS_H

#include <limits.h>
#include <rootscan/functions.h>

#define FIXNUM_MAX (LONG_MAX / 2)
#define FIXNUM_MIN (LONG_MIN / 2)
#define POSFIXABLE(number) ((number) <= FIXNUM_MAX)
#define NEGFIXABLE(number) ((number) >= FIXNUM_MIN)
#define FIXABLE(number) (POSFIXABLE(number) && NEGFIXABLE(number))

#define LONG2FIX(number) ((VALUE)(long)(number) << 1 | FIXNUM_FLAG)
#define INT2FIX(number) LONG2FIX(number)
#define CHR2FIX(byte) LONG2FIX((unsigned char)(byte))
#define FIX2LONG(value) ((long)(value) >> 1)
#define FIX2ULONG(value) ((unsigned long)FIX2LONG(value))

RS_INLINE VALUE rs_from_long(long number) { return FIXABLE(number) ? LONG2FIX(number) : rb_int2inum(number); }
RS_INLINE long rs_to_long(VALUE value) { return FIXNUM_P(value) ? FIX2LONG(value) : rb_num2long(value); }

RS_INLINE int rs_to_int(VALUE value) {
    int low = (int)FIX2LONG(value);
    return FIXNUM_P(value) && low == FIX2LONG(value) ? low : (int)rb_num2int(value);
}

#define INT2NUM(number) rs_from_long((int)(number))
#define UINT2NUM(number) rb_uint2inum((unsigned)(number))
#define LONG2NUM(number) rs_from_long(number)
#define ULONG2NUM(number) rb_uint2inum(number)
#define LL2NUM(number) rb_ll2inum(number)
#define ULL2NUM(number) rb_ull2inum(number)
#define SIZET2NUM(number) ULONG2NUM(number)
#define SSIZET2NUM(number) LONG2NUM(number)
#define OFFT2NUM(number) LONG2NUM(number)
#define DBL2NUM(number) rb_float_new(number)

#define NUM2INT(value) rs_to_int(value)
#define NUM2UINT(value) ((unsigned)rb_num2uint(value))
#define FIX2INT(value) NUM2INT(value)
#define FIX2UINT(value) NUM2UINT(value)
#define NUM2LONG(value) rs_to_long(value)
#define NUM2ULONG(value) rb_num2ulong(value)
#define NUM2LL(value) rb_num2ll(value)
#define NUM2ULL(value) rb_num2ull(value)
#define NUM2SIZET(value) ((size_t)NUM2ULONG(value))
#define NUM2SSIZET(value) ((ssize_t)NUM2LONG(value))
#define NUM2OFFT(value) NUM2LONG(value)
#define NUM2DBL(value) rb_num2dbl(value)

#define rb_int_new rb_int2inum
#define rb_uint_new rb_uint2inum
#define rb_fix2int rb_num2int
#define rb_long2int(number) NUM2INT(LONG2NUM(number))
#define RB_INT2FIX INT2FIX
#define RB_LONG2FIX LONG2FIX
#define RB_FIX2INT FIX2INT
#define RB_FIX2LONG FIX2LONG
#define RB_INT2NUM INT2NUM
#define RB_UINT2NUM UINT2NUM
#define RB_LONG2NUM LONG2NUM
#define RB_ULONG2NUM ULONG2NUM
#define RB_LL2NUM LL2NUM
#define RB_ULL2NUM ULL2NUM
#define RB_SIZE2NUM SIZET2NUM
#define RB_NUM2INT NUM2INT
#define RB_NUM2UINT NUM2UINT
#define RB_NUM2LONG NUM2LONG
#define RB_NUM2ULONG NUM2ULONG
#define RB_NUM2LL NUM2LL
#define RB_NUM2ULL NUM2ULL
#define RB_NUM2SIZE NUM2SIZET

#endif
