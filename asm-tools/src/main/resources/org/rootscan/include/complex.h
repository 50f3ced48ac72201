/* Complex numbers in double and float: their parts, and the commonest functions. */
#ifndef ROOTSCAN_COMPLEX_H
#define ROOTSCAN_COMPLEX_H

#include <math.h>

#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))

RS_INLINE double creal(double complex z) { return __real__ z; }
RS_INLINE double cimag(double complex z) { return __imag__ z; }
RS_INLINE double cabs(double complex z) { return hypot(__real__ z, __imag__ z); }
RS_INLINE double carg(double complex z) { return atan2(__imag__ z, __real__ z); }
RS_INLINE double complex conj(double complex z) { return CMPLX(__real__ z, -__imag__ z); }
RS_INLINE double complex clog(double complex z) { return CMPLX(log(cabs(z)), carg(z)); }

RS_INLINE double complex cexp(double complex z) {
  double size = exp(__real__ z);
  return CMPLX(size * cos(__imag__ z), __imag__ z == 0 ? __imag__ z : size * sin(__imag__ z));
}

RS_INLINE double complex csqrt(double complex z) {
  if (isinf(__imag__ z)) return CMPLX(HUGE_VAL, __imag__ z);
  double larger = sqrt(cabs(z) / 2 + fabs(__real__ z) / 2);
  double smaller = larger == 0 ? 0 : fabs(__imag__ z) / larger / 2;
  return __real__ z < 0 ? CMPLX(smaller, copysign(larger, __imag__ z))
                        : CMPLX(larger, copysign(smaller, __imag__ z));
}

RS_INLINE double complex cpow(double complex z, double complex power) {
  return z == 0 && __real__ power > 0 ? 0 : power == 0 ? 1 : cexp(power * clog(z));
}

RS_INLINE float crealf(float complex z) { return __real__ z; }
RS_INLINE float cimagf(float complex z) { return __imag__ z; }
RS_INLINE float cabsf(float complex z) { return (float)cabs(z); }
RS_INLINE float cargf(float complex z) { return (float)carg(z); }
RS_INLINE float complex conjf(float complex z) { return CMPLXF(__real__ z, -__imag__ z); }
RS_INLINE float complex clogf(float complex z) { return (float complex)clog(z); }
RS_INLINE float complex cexpf(float complex z) { return (float complex)cexp(z); }
RS_INLINE float complex csqrtf(float complex z) { return (float complex)csqrt(z); }

#endif
