/* Complex numbers. */
#ifndef ROOTSCAN_COMPLEX_H
#define ROOTSCAN_COMPLEX_H

#include <math.h>

#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))

RS_LIBC_INLINE double creal(double complex z) { return __real__ z; }
RS_LIBC_INLINE double cimag(double complex z) { return __imag__ z; }
RS_LIBC_INLINE double complex conj(double complex z) { return CMPLX(__real__ z, -__imag__ z); }
RS_LIBC_INLINE float crealf(float complex z) { return __real__ z; }
RS_LIBC_INLINE float cimagf(float complex z) { return __imag__ z; }
RS_LIBC_INLINE float complex conjf(float complex z) { return CMPLXF(__real__ z, -__imag__ z); }
RS_LIBC_INLINE long double creall(long double complex z) { return __real__ z; }
RS_LIBC_INLINE long double cimagl(long double complex z) { return __imag__ z; }
RS_LIBC_INLINE long double complex conjl(long double complex z) { return CMPLXL(__real__ z, -__imag__ z); }

double cabs(double complex z);
float cabsf(float complex z);
long double cabsl(long double complex z);
double carg(double complex z);
float cargf(float complex z);
long double cargl(long double complex z);
double complex cpow(double complex z, double complex power);
float complex cpowf(float complex z, float complex power);
long double complex cpowl(long double complex z, long double complex power);
double complex cacos(double complex z);
float complex cacosf(float complex z);
long double complex cacosl(long double complex z);
double complex casin(double complex z);
float complex casinf(float complex z);
long double complex casinl(long double complex z);
double complex catan(double complex z);
float complex catanf(float complex z);
long double complex catanl(long double complex z);
double complex ccos(double complex z);
float complex ccosf(float complex z);
long double complex ccosl(long double complex z);
double complex csin(double complex z);
float complex csinf(float complex z);
long double complex csinl(long double complex z);
double complex ctan(double complex z);
float complex ctanf(float complex z);
long double complex ctanl(long double complex z);
double complex cacosh(double complex z);
float complex cacoshf(float complex z);
long double complex cacoshl(long double complex z);
double complex casinh(double complex z);
float complex casinhf(float complex z);
long double complex casinhl(long double complex z);
double complex catanh(double complex z);
float complex catanhf(float complex z);
long double complex catanhl(long double complex z);
double complex ccosh(double complex z);
float complex ccoshf(float complex z);
long double complex ccoshl(long double complex z);
double complex csinh(double complex z);
float complex csinhf(float complex z);
long double complex csinhl(long double complex z);
double complex ctanh(double complex z);
float complex ctanhf(float complex z);
long double complex ctanhl(long double complex z);
double complex cexp(double complex z);
float complex cexpf(float complex z);
long double complex cexpl(long double complex z);
double complex clog(double complex z);
float complex clogf(float complex z);
long double complex clogl(long double complex z);
double complex csqrt(double complex z);
float complex csqrtf(float complex z);
long double complex csqrtl(long double complex z);
double complex cproj(double complex z);
float complex cprojf(float complex z);
long double complex cprojl(long double complex z);

#endif
