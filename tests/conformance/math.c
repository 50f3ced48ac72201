/* Calls each function of math.h with special and with scattered arguments. A line is the function,
 * the arguments' bits, the result's bits and errno, between tabs. */
#define _GNU_SOURCE
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define EACH(index, array) for (size_t index = 0; index < sizeof(array) / sizeof *(array); index++)
#define ERRNO (*(volatile int *)&errno)
#define BOTH(name) {#name, name, name##f}
#define SCATTERED 120

static const volatile struct { const char *name; double (*wide)(double); float (*narrow)(float); } unary[] = {
    BOTH(fabs), BOTH(floor), BOTH(ceil), BOTH(trunc), BOTH(round), BOTH(rint), BOTH(nearbyint), BOTH(sqrt), BOTH(cbrt),
    BOTH(exp), BOTH(exp2), BOTH(expm1), BOTH(log), BOTH(log2), BOTH(log10), BOTH(log1p), BOTH(sin), BOTH(cos), BOTH(tan),
    BOTH(asin), BOTH(acos), BOTH(atan), BOTH(sinh), BOTH(cosh), BOTH(tanh), BOTH(asinh), BOTH(acosh), BOTH(atanh),
    BOTH(erf), BOTH(erfc), BOTH(tgamma), BOTH(lgamma), BOTH(logb), BOTH(exp10)};
static const volatile struct { const char *name; double (*wide)(double, double); float (*narrow)(float, float); } binary[] = {
    BOTH(atan2), BOTH(pow), BOTH(hypot), BOTH(fmod), BOTH(remainder), BOTH(fmin), BOTH(fmax), BOTH(copysign),
    BOTH(nextafter), BOTH(fdim)};
static const volatile double special[] = {0, -0.0, 1, -1, 0.5, -2.5, 2, 3, 10, 1000, -1000, 1e22, DBL_MAX, 5e-324, INFINITY, -INFINITY, NAN};
static const volatile int exponents[] = {0, 1, -1, -1074, -1075, 2000, -2147483647 - 1};

static unsigned long long bits(double number) {
    unsigned long long word;
    memcpy(&word, &number, sizeof word);
    return word;
}

/* Which NaN an invalid operation makes is the processor's choice. */
static void show(const char *name, const char *suffix, double x, double y, double result) {
    printf("%s%s\t%llx %llx\t%llx\t%d\n", name, suffix, bits(x), bits(y), bits(isnan(result) ? NAN : result), ERRNO);
    ERRNO = 0;
}

static double scattered(void) {
    static const double scales[] = {1, -1, 8, 100, -20, 0.001, 1, 1e6};
    static unsigned long long state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (double)(state >> 11) * 0x1p-53 * scales[state >> 20 & 7];
}

static void call_unary(double x) {
    EACH(f, unary) {
        show(unary[f].name, "", x, 0, unary[f].wide(x));
        show(unary[f].name, "f", x, 0, unary[f].narrow((float)x));
    }
}

static void call_binary(double x, double y) {
    EACH(f, binary) {
        /* C lets fmin and fmax give either of two zeros. */
        if ((float)x == 0 && (float)y == 0 && !strncmp(binary[f].name, "fm", 2)) continue;
        show(binary[f].name, "", x, y, binary[f].wide(x, y));
        show(binary[f].name, "f", x, y, binary[f].narrow((float)x, (float)y));
    }
}

#define REAL(function) ((__typeof__(function) *volatile){function})

static void call_others(double x) {
    int exponent;
    double part, whole;
    EACH(e, exponents) {
        show("ldexp", "", x, exponents[e], REAL(ldexp)(x, exponents[e]));
        show("ldexp", "f", x, exponents[e], REAL(ldexpf)((float)x, exponents[e]));
    }
    part = REAL(frexp)(x, &exponent), show("frexp", "", x, exponent, part);
    part = REAL(frexpf)((float)x, &exponent), show("frexp", "f", x, exponent, part);
    part = REAL(modf)(x, &whole), show("modf", "", x, isnan(whole) ? 0 : whole, part);
    float narrow;
    part = REAL(modff)((float)x, &narrow), show("modf", "f", x, isnan(narrow) ? 0 : narrow, part);
    REAL(lgamma)(x), ERRNO = 0, show("signgam", "", x, 0, signgam);
    show("ilogb", "", x, 0, REAL(ilogb)(x));
    show("scalbln", "", x, 0, REAL(scalbln)(x, 1L << 40));
    show("scalbn", "f", x, 0, REAL(scalbnf)((float)x, -3));
    show("nexttoward", "f", x, 0, REAL(nexttowardf)((float)x, 0.5000000001L));
    show("floor", "l", x, 0, (double)REAL(floorl)(x));
    if (fabs(x) < 1e9) show("lround", "", x, (double)REAL(llrintf)((float)x), (double)REAL(lround)(x));
    if (isfinite(x)) part = REAL(remquo)(x, -0.4, &exponent), show("remquo", "", x, exponent % 8, part);
    if (isnormal(x)) show("significand", "", x, 0, REAL(significand)(x));
    show("classes", "", x, REAL(isinf)(x), 2 * !REAL(isnanf)((float)x) + !REAL(finite)(x));
    show("fma", "", x, 0, REAL(fma)(x, 0.1, -1));
    show("fma", "f", x, 0, REAL(fmaf)((float)x, 0.125f, -1));
}

int main(void) {
    ERRNO = 0;
    show("nan", "", REAL(nan)("0x123"), REAL(nanf)("7"), REAL(nan)("junk"));
    EACH(i, special) {
        call_unary(special[i]);
        call_others(special[i]);
        EACH(j, special) call_binary(special[i], special[j]);
    }
    for (int i = 0; i < SCATTERED; i++) {
        double x = scattered(), y = scattered();
        call_unary(x);
        call_others(x);
        call_binary(x, y);
    }
}
