// math.h, above all where C and Java differ.
#include <float.h>
#include <math.h>
#include <stdio.h>

// Keeps the compiler from working the answers out.
static double at(double x) {
    volatile double held = x;
    return held;
}

int main(void) {
    int exponent;
    double part, whole;
    printf("%g %g %g %g %g %g\n", round(at(-2.5)), round(at(0.49999999999999994)), rint(at(2.5)), trunc(at(-0.5)),
           floor(at(-0.5)), ceil(at(1.25)));
    printf("%g %g %g %g %g\n", fmin(at(NAN), 1), fmax(2, at(NAN)), fmod(at(-7), 3), remainder(at(5), 3), copysign(3, at(-0.0)));
    printf("%g %g %g %.17g %.17g\n", pow(at(1), at(NAN)), pow(at(-1), at(INFINITY)), exp2(at(10)), log2(at(0x1p29)), log2(at(0x1p-1074)));
    printf("%.12f %.12f %.12f %.12f %.12f\n", sin(at(1)), atan2(at(1), -1), exp(at(1)), log2(at(10)), hypot(at(3), 4));
    printf("%.9g %.9g %.6f %g\n", sqrtf(at(2)), fabsf((float)at(-0.1)), powf(at(2), 0.3f), ldexpf(at(1), 200));
    printf("%g %ld\n", fma(at(0.1), 10, -1), lround(at(-3.5)));
    part = frexp(at(DBL_MIN / 8), &exponent);
    printf("%g %d ", part, exponent);
    part = modf(at(-3.25), &whole);
    printf("%g %g\n", part, whole);
    printf("%d %d %d %d %d\n", isnan(sqrt(at(-1))) != 0, isinf(log(at(0))) != 0, isfinite(at(DBL_MAX)) != 0, signbit(at(-0.0)) != 0,
           fpclassify(at(DBL_MIN / 2)) == FP_SUBNORMAL);
    return 0;
}

// expect output: -3 0 2 -0 -1 2
// expect output: 1 2 -1 -1 -3
// expect output: 1 1 1024 29 -1074
// expect output: 0.841470984808 2.356194490192 2.718281828459 3.321928094887 5.000000000000
// expect output: 1.41421354 0.100000001 1.231144 inf
// expect output: 5.55112e-17 -4
// expect output: 0.5 -1024 -0.25 -3
// expect output: 1 1 1 1 1
