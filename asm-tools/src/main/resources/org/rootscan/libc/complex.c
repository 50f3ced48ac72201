/* The parts, roots, logarithms and powers of complex numbers. Infinities and NaNs follow Annex G of the C standard.
 *
 * Defines: creal crealf creall cimag cimagf cimagl conj conjf conjl cabs carg cproj csqrt clog cexp cpow rs_times_exp */
#define RS_LIBC_INLINE
#include <rootscan/complex-steps.h>

#include <float.h>

double cabs(double complex z) { return hypot(creal(z), cimag(z)); }
double carg(double complex z) { return atan2(cimag(z), creal(z)); }

double complex cproj(double complex z) {
    return isinf(creal(z)) || isinf(cimag(z)) ? CMPLX(HUGE_VAL, copysign(0, cimag(z))) : z;
}

/* The larger part of the root is found first, since it involves no subtraction. */
double complex csqrt(double complex z) {
    double x = creal(z), y = cimag(z), size = fmax(fabs(x), fabs(y));
    if (isinf(y)) return CMPLX(HUGE_VAL, y);
    if (x == 0 && y == 0) return CMPLX(0, y);
    /* The sum below must neither overflow nor lose bits as a subnormal number. */
    double scale = size > DBL_MAX / 4 ? 0.5 : size < DBL_MIN * 4 ? 0x1p54 : 1, square = scale * scale;
    double larger = sqrt((hypot(x * square, y * square) + fabs(x * square)) / 2) / scale;
    double smaller = fabs(y) / (2 * larger);
    return x < 0 ? CMPLX(smaller, copysign(larger, y)) : CMPLX(larger, copysign(smaller, y));
}

static double log_of_size(double x, double y) {
    double larger = fmax(fabs(x), fabs(y)), smaller = fmin(fabs(x), fabs(y));
    if (larger > DBL_MAX / 2) return log(hypot(x / 2, y / 2)) + M_LN2;
    if (larger < DBL_MIN) return log(hypot(x * 0x1p54, y * 0x1p54)) - 54 * M_LN2;
    if (larger < 0.5 || larger > 2 || isunordered(x, y)) return log(hypot(x, y));
    return log1p(rs_beyond_unit_circle(larger, smaller)) / 2;
}

double complex clog(double complex z) { return CMPLX(log_of_size(creal(z), cimag(z)), carg(z)); }

double rs_times_exp(double factor, double x) {
    enum { SAFE = 700 };
    if (factor == 0) return factor;
    for (int i = 0; i < 2 && x > SAFE; i++, x -= SAFE) factor *= exp(SAFE);
    return factor * exp(x);
}

double complex cexp(double complex z) {
    double x = creal(z), y = cimag(z);
    if (isinf(x) && !isfinite(y)) return x < 0 ? CMPLX(0, copysign(0, y)) : CMPLX(x, y - y);
    return CMPLX(rs_times_exp(cos(y), x), rs_times_exp(sin(y), x));
}

double complex cpow(double complex z, double complex power) { return power == 0 ? 1 : cexp(power * clog(z)); }
