// A NaN keeps its sign and payload wherever it goes, as NaN-boxing needs. The expected output is gcc's.
//
// expect output: fffc000000001234 fffc000000001234 7ffc000000001234 7ffc000000001234 fffc000000001234
// expect output: fffc000000001234 fffc000000001234 ffe00000 1
// expect output: 7ff0000000000001 7ff0000000000001 fff0000000000001 7ff0000000000001 fff0000000000001
// expect output: 7ff8000000000001 7ff8000000000001 7fc00000 0
// expect output: 7ff8abcde0000000 7ff8abcde0000000 fff8abcde0000000 7ff8abcde0000000 fff8abcde0000000
// expect output: 7ff8abcde0000000 7ff8abcde0000000 7fc55e6f 0
// expect output: ffc01234 7fc01234 7fc01234
// expect output: 7f800001 ff800001 7f800001
// expect output: 7ff8000000000055 7fc00055
// expect output: fff8000000000005 7f800001
// expect output: 7ff0000000000001 7f800000
// expect output: fff0000000000000 3dcccccd
// expect output: 400921fb54442d18 40490fdb
// expect output: fff8000000000077 7f800003
// expect output: 1 314
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define OPAQUE __attribute__((noinline))

static unsigned long long bits(double d) { uint64_t u; memcpy(&u, &d, 8); return u; }
static unsigned bitsf(float f) { uint32_t u; memcpy(&u, &f, 4); return u; }
static double real(uint64_t u) { double d; memcpy(&d, &u, 8); return d; }
static float realf(uint32_t u) { float f; memcpy(&f, &u, 4); return f; }

volatile uint64_t patterns[] = {0xfffc000000001234u, 0x7ff0000000000001u, 0x7ff8abcde0000000u};
volatile uint32_t singles[] = {0xffc01234u, 0x7f800001u};
volatile double slot, one = 1;
volatile float slotf;
volatile double stored[] = {__builtin_nan("0x55"), -__builtin_nan("5"), __builtin_nans("1"), -INFINITY, M_PI};
volatile float storedf[] = {__builtin_nanf("0x55"), __builtin_nansf("1"), INFINITY, 0.1f, (float)M_PI};

OPAQUE double pass(double d) { slot = d; return slot; }
OPAQUE float passf(float f) { slotf = f; return slotf; }

OPAQUE double last(int count, ...) {
  va_list list;
  double d = 0;
  va_start(list, count);
  while (count--) d = va_arg(list, double);
  va_end(list);
  return d;
}

int main(void) {
  for (int i = 0; i < 3; i++) {
    double d = real(patterns[i]);
    printf("%llx %llx %llx %llx %llx\n", bits(pass(d)), bits(last(2, 1.0, d)), bits(-pass(d)),
           bits(fabs(pass(d))), bits(copysign(pass(d), -one)));
    printf("%llx %llx %x %d\n", bits(d + one), bits(one / d), bitsf((float)pass(d)), !!signbit(pass(d)));
  }
  for (int i = 0; i < 2; i++) {
    float f = realf(singles[i]);
    printf("%x %x %x\n", bitsf(passf(f)), bitsf(-passf(f)), bitsf(fabsf(passf(f))));
  }
  for (int i = 0; i < 5; i++) printf("%llx %x\n", bits(stored[i]), bitsf(storedf[i]));
  printf("%llx %x\n", bits(pass(-__builtin_nan("0x77"))), bitsf(passf(__builtin_nansf("3"))));
  printf("%d %d\n", (float)one * 0.1f == 0.1f, (int)(one * M_PI * 100));
  return 0;
}
