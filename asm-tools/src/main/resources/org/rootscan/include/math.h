/* Mathematics in double and float.  */
#ifndef ROOTSCAN_MATH_H
#define ROOTSCAN_MATH_H

#include <rootscan/base.h>

typedef float float_t;
typedef double double_t;

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")

#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#define isinf(x) __builtin_isinf_sign(x)
#define isnan(x) __builtin_isnan(x)
#define isfinite(x) __builtin_isfinite(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)

RS_DECLARATIONS

RS_INLINE double scalbn(double x, int exponent) { return ldexp(x, exponent); }
RS_INLINE double fdim(double x, double y) { return x <= y ? 0 : x - y; }
RS_INLINE long lround(double x) { return (long)round(x); }
RS_INLINE long lroundf(float x) { return (long)roundf(x); }
RS_INLINE long long llround(double x) { return (long long)round(x); }
RS_INLINE long lrint(double x) { return (long)rint(x); }
RS_INLINE long lrintf(float x) { return (long)rintf(x); }
RS_INLINE long long llrint(double x) { return (long long)rint(x); }

#endif
