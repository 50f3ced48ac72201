/* Rounding to integers, and what division leaves.
 *
 * Defines: lrint lrintf llrint llrintf lround lroundf llround llroundf remquo remquof fdim fdimf */
#include <errno.h>
#include <math.h>

long lrint(double x) { return (long)rint(x); }
long lrintf(float x) { return (long)rintf(x); }
long long llrint(double x) { return (long long)rint(x); }
long long llrintf(float x) { return (long long)rintf(x); }
long lround(double x) { return (long)round(x); }
long lroundf(float x) { return (long)roundf(x); }
long long llround(double x) { return (long long)round(x); }
long long llroundf(float x) { return (long long)roundf(x); }

/* Only the quotient's last three bits are asked for, so multiples of 8y are taken away first. */
double remquo(double x, double y, int *quotient) {
    if (!isfinite(x) || isnan(y) || y == 0) return x * y / (x * y);
    double size = fabs(y), part = fmod(fabs(x), 8 * size);
    int count = (int)round(part / size - remainder(part, size) / size);
    *quotient = !signbit(x) == !signbit(y) ? count : -count;
    return remainder(x, y);
}

float remquof(float x, float y, int *quotient) { return (float)remquo(x, y, quotient); }

double fdim(double x, double y) {
    if (x <= y) return 0;
    if (isinf(x - y) && isfinite(x) && isfinite(y)) errno = ERANGE;
    return x - y;
}

float fdimf(float x, float y) {
    if (x <= y) return 0;
    if (isinf(x - y) && isfinite(x) && isfinite(y)) errno = ERANGE;
    return x - y;
}
