/* The complex functions of float and long double, which are worked out in double.
 *
 * Defines: cabsf cargf cpowf cacosf casinf catanf ccosf csinf ctanf cacoshf casinhf catanhf ccoshf csinhf ctanhf
 * cexpf clogf csqrtf cprojf cabsl cargl cpowl cacosl casinl catanl ccosl csinl ctanl cacoshl casinhl catanhl ccoshl
 * csinhl ctanhl cexpl clogl csqrtl cprojl */
#include <complex.h>

float cabsf(float complex z) { return (float)cabs(z); }
float cargf(float complex z) { return (float)carg(z); }
float complex cpowf(float complex z, float complex power) { return (float complex)cpow(z, power); }
float complex cacosf(float complex z) { return (float complex)cacos(z); }
float complex casinf(float complex z) { return (float complex)casin(z); }
float complex catanf(float complex z) { return (float complex)catan(z); }
float complex ccosf(float complex z) { return (float complex)ccos(z); }
float complex csinf(float complex z) { return (float complex)csin(z); }
float complex ctanf(float complex z) { return (float complex)ctan(z); }
float complex cacoshf(float complex z) { return (float complex)cacosh(z); }
float complex casinhf(float complex z) { return (float complex)casinh(z); }
float complex catanhf(float complex z) { return (float complex)catanh(z); }
float complex ccoshf(float complex z) { return (float complex)ccosh(z); }
float complex csinhf(float complex z) { return (float complex)csinh(z); }
float complex ctanhf(float complex z) { return (float complex)ctanh(z); }
float complex cexpf(float complex z) { return (float complex)cexp(z); }
float complex clogf(float complex z) { return (float complex)clog(z); }
float complex csqrtf(float complex z) { return (float complex)csqrt(z); }
float complex cprojf(float complex z) { return (float complex)cproj(z); }

long double cabsl(long double complex z) { return (long double)cabs(z); }
long double cargl(long double complex z) { return (long double)carg(z); }
long double complex cpowl(long double complex z, long double complex power) { return (long double complex)cpow(z, power); }
long double complex cacosl(long double complex z) { return (long double complex)cacos(z); }
long double complex casinl(long double complex z) { return (long double complex)casin(z); }
long double complex catanl(long double complex z) { return (long double complex)catan(z); }
long double complex ccosl(long double complex z) { return (long double complex)ccos(z); }
long double complex csinl(long double complex z) { return (long double complex)csin(z); }
long double complex ctanl(long double complex z) { return (long double complex)ctan(z); }
long double complex cacoshl(long double complex z) { return (long double complex)cacosh(z); }
long double complex casinhl(long double complex z) { return (long double complex)casinh(z); }
long double complex catanhl(long double complex z) { return (long double complex)catanh(z); }
long double complex ccoshl(long double complex z) { return (long double complex)ccosh(z); }
long double complex csinhl(long double complex z) { return (long double complex)csinh(z); }
long double complex ctanhl(long double complex z) { return (long double complex)ctanh(z); }
long double complex cexpl(long double complex z) { return (long double complex)cexp(z); }
long double complex clogl(long double complex z) { return (long double complex)clog(z); }
long double complex csqrtl(long double complex z) { return (long double complex)csqrt(z); }
long double complex cprojl(long double complex z) { return (long double complex)cproj(z); }
