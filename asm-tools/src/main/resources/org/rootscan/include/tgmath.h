/* Macros that choose among the functions of math.h and complex.h by the types of their arguments. */
#ifndef ROOTSCAN_TGMATH_H
#define ROOTSCAN_TGMATH_H

#include <complex.h>
#include <math.h>

/* A zero of an argument's type, where an integer counts as a double. A sum of these has the type that decides. */
#define RS_TYPE(x) (__extension__ _Generic((x) + 0LL, long long: 0.0, unsigned long long: 0.0, default: (__typeof__(x))0))

#define RS_REAL(name, type) (__extension__ _Generic(type, float: name##f, double: name, long double: name##l))

#define RS_EITHER(name, complex_name, type) \
    (__extension__ _Generic(type, float: name##f, double: name, long double: name##l, \
        float _Complex: complex_name##f, double _Complex: complex_name, long double _Complex: complex_name##l))

#define acos(x) RS_EITHER(acos, cacos, RS_TYPE(x))(x)
#define asin(x) RS_EITHER(asin, casin, RS_TYPE(x))(x)
#define atan(x) RS_EITHER(atan, catan, RS_TYPE(x))(x)
#define acosh(x) RS_EITHER(acosh, cacosh, RS_TYPE(x))(x)
#define asinh(x) RS_EITHER(asinh, casinh, RS_TYPE(x))(x)
#define atanh(x) RS_EITHER(atanh, catanh, RS_TYPE(x))(x)
#define cos(x) RS_EITHER(cos, ccos, RS_TYPE(x))(x)
#define sin(x) RS_EITHER(sin, csin, RS_TYPE(x))(x)
#define tan(x) RS_EITHER(tan, ctan, RS_TYPE(x))(x)
#define cosh(x) RS_EITHER(cosh, ccosh, RS_TYPE(x))(x)
#define sinh(x) RS_EITHER(sinh, csinh, RS_TYPE(x))(x)
#define tanh(x) RS_EITHER(tanh, ctanh, RS_TYPE(x))(x)
#define exp(x) RS_EITHER(exp, cexp, RS_TYPE(x))(x)
#define log(x) RS_EITHER(log, clog, RS_TYPE(x))(x)
#define sqrt(x) RS_EITHER(sqrt, csqrt, RS_TYPE(x))(x)
#define fabs(x) RS_EITHER(fabs, cabs, RS_TYPE(x))(x)
#define pow(x, y) RS_EITHER(pow, cpow, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define carg(z) RS_EITHER(carg, carg, RS_TYPE(z))(z)
#define cimag(z) RS_EITHER(cimag, cimag, RS_TYPE(z))(z)
#define conj(z) RS_EITHER(conj, conj, RS_TYPE(z))(z)
#define cproj(z) RS_EITHER(cproj, cproj, RS_TYPE(z))(z)
#define creal(z) RS_EITHER(creal, creal, RS_TYPE(z))(z)

#define exp2(x) RS_REAL(exp2, RS_TYPE(x))(x)
#define expm1(x) RS_REAL(expm1, RS_TYPE(x))(x)
#define log10(x) RS_REAL(log10, RS_TYPE(x))(x)
#define log1p(x) RS_REAL(log1p, RS_TYPE(x))(x)
#define log2(x) RS_REAL(log2, RS_TYPE(x))(x)
#define logb(x) RS_REAL(logb, RS_TYPE(x))(x)
#define cbrt(x) RS_REAL(cbrt, RS_TYPE(x))(x)
#define erf(x) RS_REAL(erf, RS_TYPE(x))(x)
#define erfc(x) RS_REAL(erfc, RS_TYPE(x))(x)
#define lgamma(x) RS_REAL(lgamma, RS_TYPE(x))(x)
#define tgamma(x) RS_REAL(tgamma, RS_TYPE(x))(x)
#define ceil(x) RS_REAL(ceil, RS_TYPE(x))(x)
#define floor(x) RS_REAL(floor, RS_TYPE(x))(x)
#define nearbyint(x) RS_REAL(nearbyint, RS_TYPE(x))(x)
#define rint(x) RS_REAL(rint, RS_TYPE(x))(x)
#define round(x) RS_REAL(round, RS_TYPE(x))(x)
#define trunc(x) RS_REAL(trunc, RS_TYPE(x))(x)
#define ilogb(x) RS_REAL(ilogb, RS_TYPE(x))(x)
#define lrint(x) RS_REAL(lrint, RS_TYPE(x))(x)
#define lround(x) RS_REAL(lround, RS_TYPE(x))(x)
#define llrint(x) RS_REAL(llrint, RS_TYPE(x))(x)
#define llround(x) RS_REAL(llround, RS_TYPE(x))(x)
#define frexp(x, y) RS_REAL(frexp, RS_TYPE(x))(x, y)
#define ldexp(x, y) RS_REAL(ldexp, RS_TYPE(x))(x, y)
#define scalbn(x, y) RS_REAL(scalbn, RS_TYPE(x))(x, y)
#define scalbln(x, y) RS_REAL(scalbln, RS_TYPE(x))(x, y)
#define nexttoward(x, y) RS_REAL(nexttoward, RS_TYPE(x))(x, y)
#define atan2(x, y) RS_REAL(atan2, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define hypot(x, y) RS_REAL(hypot, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define fmod(x, y) RS_REAL(fmod, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define remainder(x, y) RS_REAL(remainder, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define copysign(x, y) RS_REAL(copysign, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define nextafter(x, y) RS_REAL(nextafter, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define fdim(x, y) RS_REAL(fdim, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define fmax(x, y) RS_REAL(fmax, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define fmin(x, y) RS_REAL(fmin, RS_TYPE(x) + RS_TYPE(y))(x, y)
#define remquo(x, y, quotient) RS_REAL(remquo, RS_TYPE(x) + RS_TYPE(y))(x, y, quotient)
#define fma(x, y, z) RS_REAL(fma, RS_TYPE(x) + RS_TYPE(y) + RS_TYPE(z))(x, y, z)

#endif
