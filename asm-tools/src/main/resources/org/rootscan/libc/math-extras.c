/* What BSD and GNU add to math.h.
 *
 * Defines: drem significand finite finitef isnan isinf isnanf isinff exp10 exp10f exp10l sincos sincosf sincosl */
#define _GNU_SOURCE
#include <math.h>

double drem(double x, double y) { return remainder(x, y); }
double significand(double x) { return 2 * frexp(x, &(int){0}); }

int finite(double x) { return isfinite(x); }
int finitef(float x) { return isfinite(x); }
int (isnan)(double x) { return isnan(x); }
int (isinf)(double x) { return isinf(x); }
int isnanf(float x) { return isnan(x); }
int isinff(float x) { return isinf(x); }

double exp10(double x) { return pow(10, x); }
float exp10f(float x) { return powf(10, x); }
long double exp10l(long double x) { return pow(10, x); }

void sincos(double x, double *sine, double *cosine) { *sine = sin(x), *cosine = cos(x); }
void sincosf(float x, float *sine, float *cosine) { *sine = sinf(x), *cosine = cosf(x); }
void sincosl(long double x, long double *sine, long double *cosine) { *sine = sin(x), *cosine = cos(x); }
