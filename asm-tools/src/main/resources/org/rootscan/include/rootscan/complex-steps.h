/* What the library's own files share about complex numbers. */
#ifndef ROOTSCAN_COMPLEX_STEPS_H
#define ROOTSCAN_COMPLEX_STEPS_H

#include <complex.h>

/* Multiplying by i or -i with the * operator would lose the signs of zeros, and make NaNs of infinities. */
RS_INLINE double complex rs_times_i(double complex z) { return CMPLX(-cimag(z), creal(z)); }
RS_INLINE double complex rs_over_i(double complex z) { return CMPLX(cimag(z), -creal(z)); }

/* x * x + y * y - 1, which stays accurate when it is small. x has the larger magnitude. */
RS_INLINE double rs_beyond_unit_circle(double x, double y) {
    double xx = x * x, yy = y * y;
    double sum = xx < 0.5 ? (xx - 0.5) + (yy - 0.5) : (xx - 1) + yy;
    return sum + (fma(x, x, -xx) + fma(y, y, -yy));
}

/* factor * exp(x), even where exp(x) alone overflows. A factor of zero stays zero, whatever x is. */
double rs_times_exp(double factor, double x);

#endif
