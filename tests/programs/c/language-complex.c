// Complex numbers, with infinities that a plain formula would lose. The expected output is gcc's.
//
// expect output: 0: 11 2; -0.2 0.4; 11 2; -0.200000003 0.400000006;
// expect output: 1: inf inf; inf -inf; inf inf; inf -inf;
// expect output: 2: 0 0; inf -inf; 0 0; inf -inf;
// expect output: 3: inf nan; -0 0; inf nan; -0 0;
// expect output: 4: inf nan; -0.2 0.4; inf nan; nan nan;
// expect output: 5: -0.6 0.3; 0.733333333 0.133333333; -0.600000024 0.300000012; 0.733333349 0.13333334;
// expect output: 5 -0.927295 3 4; 2 -1; 1 2; -13.1287831 15.2007845; 1.60943791 -0.927295218; 2.33047905 5.14920113; -3 4
#include <complex.h>
#include <math.h>
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

volatile double parts[][4] = {{1, 2, 3, -4}, {INFINITY, NAN, 2, 1}, {1, -2, 0, 0},
                              {3, 5, INFINITY, -INFINITY}, {1e200, 1e200, 1e200, -3e200}, {0.1, 0.7, 0.3, 0.9}};

static void show(double complex z) {
  double both[] = {creal(z), cimag(z)};
  for (int i = 0; i < 2; i++) isnan(both[i]) ? printf(" nan") : printf(" %.9g", both[i]);
  printf(";");
}

OPAQUE double complex times(double complex a, double complex b) { return a * b; }
OPAQUE double complex over(double complex a, double complex b) { return a / b; }
OPAQUE float complex timesf(float complex a, float complex b) { return a * b; }
OPAQUE float complex overf(float complex a, float complex b) { return a / b; }

int main(void) {
  for (int i = 0; i < 6; i++) {
    double complex a = CMPLX(parts[i][0], parts[i][1]), b = CMPLX(parts[i][2], parts[i][3]);
    printf("%d:", i);
    show(times(a, b));
    show(over(a, b));
    show(timesf(a, b));
    show(overf(a, b));
    printf("\n");
  }
  double complex z = parts[0][2] + parts[0][3] * I;
  printf("%g %.6f", cabs(z), carg(z));
  show(conj(z));
  show(csqrt(z));
  show(csqrt(-z));
  show(cexp(z));
  show(clog(z));
  show(cpow(z, 0.5 + I));
  _Complex int whole = (int)parts[0][0] + 2i;
  whole *= whole;
  printf(" %d %d\n", __real__ whole, __imag__ whole);
  return 0;
}
