/* The logarithm of the gamma function, and the two ways to learn its sign.
 *
 * Defines: lgamma lgammaf lgamma_r lgammaf_r lgammal_r signgam */
#include <math.h>

/* A strict C program may use the name signgam for something else, so it is written through this one. */
static int last_sign;
extern int signgam __attribute__((__alias__("last_sign")));

double lgamma(double x) { return rs_lgamma(x, &last_sign); }
float lgammaf(float x) { return rs_lgammaf(x, &last_sign); }
double lgamma_r(double x, int *sign) { return rs_lgamma(x, sign); }
float lgammaf_r(float x, int *sign) { return rs_lgammaf(x, sign); }
long double lgammal_r(long double x, int *sign) { return rs_lgamma(x, sign); }
