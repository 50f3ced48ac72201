/* The functions that work on how a number is represented.
 *
 * Defines: logb logbf ilogb ilogbf scalbn scalbnf scalbln scalblnf nextafter nextafterf nexttoward nexttowardf nan nanf */
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

union double_bits {
    double number;
    uint64_t bits;
};

union float_bits {
    float number;
    uint32_t bits;
};

static int exponent_of(double x) {
    int exponent;
    frexp(x, &exponent);
    return exponent - 1;
}

double logb(double x) { return x == 0 ? -HUGE_VAL : isfinite(x) ? exponent_of(x) : x * x; }
float logbf(float x) { return (float)logb(x); }

int ilogb(double x) {
    if (x != 0 && isfinite(x)) return exponent_of(x);
    errno = EDOM;
    return x == 0 ? FP_ILOGB0 : isnan(x) ? FP_ILOGBNAN : INT_MAX;
}

int ilogbf(float x) { return ilogb(x); }

static int clamped(long n) { return (int)n == n ? (int)n : n < 0 ? INT_MIN : INT_MAX; }

double scalbn(double x, int exponent) { return ldexp(x, exponent); }
float scalbnf(float x, int exponent) { return ldexpf(x, exponent); }
double scalbln(double x, long exponent) { return ldexp(x, clamped(exponent)); }
float scalblnf(float x, long exponent) { return ldexpf(x, clamped(exponent)); }

/* Numbers of one sign are in the order of their bits. */
double nextafter(double x, double y) {
    if (isunordered(x, y)) return x + y;
    if (x == y) return y;
    if (x == 0) return copysign(__DBL_DENORM_MIN__, y);
    union double_bits next = {x};
    next.bits += (x < y) == (x > 0) ? 1 : (uint64_t)-1;
    if (!isnormal(next.number)) errno = ERANGE;
    return next.number;
}

float nexttowardf(float x, long double y) {
    if (isunordered(x, y)) return (float)(x + y);
    if (x == y) return (float)y;
    if (x == 0) return y < 0 ? -__FLT_DENORM_MIN__ : __FLT_DENORM_MIN__;
    union float_bits next = {x};
    next.bits += (x < y) == (x > 0) ? 1 : (uint32_t)-1;
    if (!isnormal(next.number)) errno = ERANGE;
    return next.number;
}

double nexttoward(double x, long double y) { return nextafter(x, y); }
float nextafterf(float x, float y) { return nexttowardf(x, y); }

/* A text that is a number gives the low bits of the fraction. */
static uint64_t payload_of(const char *text) {
    char *end;
    uint64_t number = *text >= '0' && *text <= '9' ? strtoull(text, &end, 0) : 0;
    return number && !*end ? number : 0;
}

double nan(const char *payload) {
    return (union double_bits){.bits = 0x7ff8ULL << 48 | (payload_of(payload) & ((1ULL << 51) - 1))}.number;
}

float nanf(const char *payload) {
    return (union float_bits){.bits = 0x7fc00000 | (uint32_t)(payload_of(payload) & ((1 << 22) - 1))}.number;
}
