/* Calls each function of complex.h with special and with scattered arguments, and the macros of tgmath.h with each type.
 * A line is the call, and the bits of the result's two parts, between tabs. */
#include "show.h"

#include <float.h>
#include <tgmath.h>

#define ALL(name) {#name, name, name##f, name##l}

static const volatile struct {
    const char *name;
    double complex (*usual)(double complex);
    float complex (*narrow)(float complex);
    long double complex (*wide)(long double complex);
} functions[] = {ALL(cacos), ALL(casin), ALL(catan), ALL(ccos), ALL(csin), ALL(ctan), ALL(cacosh), ALL(casinh), ALL(catanh),
                 ALL(ccosh), ALL(csinh), ALL(ctanh), ALL(cexp), ALL(clog), ALL(csqrt), ALL(cproj), ALL(conj)};

static const volatile double special[] = {0, -0.0, 1, -1, 0.5, -2, 1e-9, 710, -1e10, 1e-300, DBL_MAX, INFINITY, -INFINITY, NAN};

static unsigned long long bits(double number) {
    unsigned long long word;
    memcpy(&word, &number, sizeof word);
    return isnan(number) ? 0x7ff8ULL << 48 : word;
}

/* Beside a NaN, or from an argument that is not finite, Annex G leaves some signs open. */
static void show(const char *name, const char *suffix, double complex z, double complex result) {
    double x = creal(result), y = cimag(result);
    int open = isnan(creal(z)) || isnan(cimag(z)) || isnan(x) || isnan(y) || (isinf(creal(z)) && isinf(cimag(z)) && (x == 0 || y == 0));
    printf("%s%s %.17g %.17g\t%llx\t%llx\n", name, suffix, creal(z), cimag(z), bits(open ? fabs(x) : x), bits(open ? fabs(y) : y));
}

static double scattered(void) {
    static const double scales[] = {1, -1, 2, -8, 30, 0.001};
    double fraction = below(1 << 24) * 0x1p-24;
    return fraction * scales[below(COUNT(scales))];
}

#define TYPE(call) \
    printf("%s %s\t0\t0\n", #call, _Generic(call, float: "float", double: "double", long double: "long double", long: "long", \
        float complex: "float complex", double complex: "double complex", long double complex: "long double complex"))

static void generic(void) {
    volatile float f = 2;
    volatile float complex z = 2;
    TYPE(sqrt(4)), TYPE(sqrt(f)), TYPE(sqrt(4.0L)), TYPE(sqrt(z)), TYPE(sqrt((char)4)), TYPE(exp(1ULL)), TYPE(fabs(z));
    TYPE(pow(f, f)), TYPE(pow(f, 2)), TYPE(pow(f, z)), TYPE(pow(z, 2.0L)), TYPE(fma(f, f, 1.0)), TYPE(ldexp(f, 2));
    TYPE(nexttoward(f, 1.0L)), TYPE(lround(f)), TYPE(carg(f)), TYPE(conj(1)), TYPE(cimag(z)), TYPE(remquo(f, f, &(int){0}));
    show("sqrt", "", -4, sqrt(-4 + 0 * I)), show("atan2", "", f, atan2(f, 2)), show("fabs", "", 0, fabs(3 + 2 * I * z));
}

int main(void) {
    EACH(f, functions) {
        EACH(i, special) EACH(j, special) {
            double complex z = CMPLX(special[i], special[j]);
            show(functions[f].name, "", z, functions[f].usual(z));
        }
        for (int i = 0; i < 20 * SCALE; i++) {
            double x = scattered(), y = scattered();
            double complex z = CMPLX(x, y);
            show(functions[f].name, "", z, functions[f].usual(z));
            show(functions[f].name, "f", z, functions[f].narrow((float complex)z));
            show(functions[f].name, "l", z, (double complex)functions[f].wide(z));
        }
    }
    double complex z = CMPLX(3, -4);
    show("cabs and carg", "", z, CMPLX(REAL(cabs)(z), REAL(carg)(z))), show("parts", "", z, CMPLX(REAL(cimagf)(z), REAL(creall)(z)));
    show("cpow", "", z, REAL(cpow)(z, 0.25 + 0.125 * I)), show("cpow", "", 0, fabs(REAL(cpow)(0, 2)));
    generic();
}
