/* The hyperbolic functions of complex numbers, and the circular ones, which are those turned by a right angle.
 *
 * Defines: ccosh csinh ctanh ccos csin ctan */
#include <rootscan/complex-steps.h>

/* From here exp(-x) is lost beside exp(x). */
#define LARGE 22

static double times_cosh(double factor, double x) {
    return fabs(x) < LARGE ? factor * cosh(x) : fabs(factor) < 0x1p-1000 ? rs_times_exp(factor, fabs(x)) / 2 : rs_times_exp(factor / 2, fabs(x));
}

static double times_sinh(double factor, double x) {
    return fabs(x) < LARGE ? factor * sinh(x) : times_cosh(x < 0 ? -factor : factor, x);
}

double complex ccosh(double complex z) {
    double x = creal(z), y = cimag(z);
    if (!isfinite(y)) return CMPLX(isinf(x) ? HUGE_VAL : y - y, x == 0 ? 0 : y - y);
    return CMPLX(times_cosh(cos(y), x), times_sinh(sin(y), x));
}

double complex csinh(double complex z) {
    double x = creal(z), y = cimag(z);
    if (!isfinite(y)) return CMPLX(isinf(x) || x == 0 ? x : y - y, y - y);
    return CMPLX(times_sinh(cos(y), x), times_cosh(sin(y), x));
}

double complex ctanh(double complex z) {
    double x = creal(z), y = cimag(z);
    if (!isfinite(y)) return isinf(x) ? CMPLX(copysign(1, x), copysign(0, y)) : CMPLX(x == 0 ? x : y - y, y - y);
    double sine = sin(y), cosine = cos(y);
    if (fabs(x) > LARGE) return CMPLX(copysign(1, x), 4 * sine * cosine * exp(-fabs(x)) * exp(-fabs(x)));
    double divisor = sinh(x) * sinh(x) + cosine * cosine;
    return CMPLX(sinh(x) * cosh(x) / divisor, y == 0 ? y : sine * cosine / divisor);
}

double complex ccos(double complex z) { return ccosh(rs_times_i(z)); }
double complex csin(double complex z) { return rs_over_i(csinh(rs_times_i(z))); }
double complex ctan(double complex z) { return rs_over_i(ctanh(rs_times_i(z))); }
