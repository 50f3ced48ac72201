/* The inverse circular and hyperbolic functions of complex numbers. Those of the sine and the cosine are made of the
 * roots of 1 - z and 1 + z, as Kahan proposed, which puts the branch cuts in place and subtracts nothing.
 *
 * Defines: casin cacos catan casinh cacosh catanh */
#include <rootscan/complex-steps.h>

/* Beside the square of this, 1 is lost. */
#define LARGE 0x1p28

static int is_large(double x, double y) { return fabs(x) > LARGE || fabs(y) > LARGE; }

/* The size of the imaginary part that asin and acos have far from the origin. */
static double log_of_double(double complex z) { return creal(clog(z)) + M_LN2; }

double complex casin(double complex z) {
    double x = creal(z), y = cimag(z);
    if (is_large(x, y)) return CMPLX(atan2(x, fabs(y)), copysign(log_of_double(z), y));
    if (x == 0) return CMPLX(x, asinh(y));
    double complex a = csqrt(CMPLX(1 - x, -y)), b = csqrt(CMPLX(1 + x, y));
    return CMPLX(atan2(x, creal(a) * creal(b) - cimag(a) * cimag(b)), asinh(creal(a) * cimag(b) - cimag(a) * creal(b)));
}

double complex cacos(double complex z) {
    double x = creal(z), y = cimag(z);
    if (is_large(x, y)) return CMPLX(atan2(fabs(y), x), -copysign(log_of_double(z), y));
    if (x == 0) return CMPLX(M_PI_2, -asinh(y));
    double complex a = csqrt(CMPLX(1 - x, -y)), b = csqrt(CMPLX(1 + x, y));
    return CMPLX(2 * atan2(creal(a), creal(b)), asinh(creal(b) * cimag(a) - cimag(b) * creal(a)));
}

double complex casinh(double complex z) { return rs_over_i(casin(rs_times_i(z))); }

double complex cacosh(double complex z) {
    double complex angle = cacos(z);
    return CMPLX(fabs(cimag(angle)), copysign(creal(angle), cimag(z)));
}

/* Each part has the sign of the argument's, so the work is done in the first quadrant. */
double complex catanh(double complex z) {
    double x = fabs(creal(z)), y = fabs(cimag(z)), real, imaginary;
    if (isinf(x) || isinf(y)) {
        real = 0;
        imaginary = isnan(y) ? y : M_PI_2;
    } else if (isunordered(x, y)) {
        real = x == 0 ? 0 : x + y;
        imaginary = x + y;
    } else if (is_large(x, y)) {
        double half_size = hypot(x / 2, y / 2);
        real = x / half_size / half_size / 4;
        imaginary = M_PI_2 - y / half_size / half_size / 4;
    } else {
        real = x == 1 && y < 1 / LARGE ? (M_LN2 - log(y)) / 2 : log1p(4 * x / ((1 - x) * (1 - x) + y * y)) / 4;
        imaginary = atan2(2 * y, 0 - rs_beyond_unit_circle(fmax(x, y), fmin(x, y))) / 2;
    }
    return CMPLX(copysign(real, creal(z)), copysign(imaginary, cimag(z)));
}

double complex catan(double complex z) { return rs_over_i(catanh(rs_times_i(z))); }
