// GNU C's everyday extensions, and what newer optimisers make of plain C. The expected output is gcc's.
//
// expect output: hello
// expect output: 3 2 14 1
// expect output: 28 4 0 1
// expect output: 7 1 1 1 17 9
// expect output: 0 4 0 1 4 -9 4 1
// expect output: 0.5 2 -0.75 -3 0.625 2
// expect output: -0.848062 2.41886 -0.291457 0.164298 -0.479462
// expect output: 3 2 -1 97.6562 100000 80
// expect output: left 10
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

extern int absent(void) __attribute__((weak));
extern int absent_variable __attribute__((weak));
extern int puts(const char *) __attribute__((weak));
__attribute__((weak)) int fallback(void) { return 5; }
int original(void) { return 6; }
int aliased(void) __attribute__((alias("original")));
int renamed(void) __asm__("original");
int (*volatile table[])(void) = {absent, fallback, aliased};
__attribute__((section(".data.own"), used, aligned(32))) static int placed = 9;

volatile double x = 2.5, y = -0.75;
volatile int five = 5;
int items[] = {1, 2, 3, 0};

static void hello(void) { puts("hello"); }
OPAQUE void (*pick(int n))(void) { return n ? hello : 0; }
OPAQUE size_t count(const int *s) { size_t n = 0; while (s[n]) n++; return n; }
static void leaving(int *n) { printf("left %d\n", *n); }
OPAQUE int kind(int c) { switch (c) { case 0 ... 4: return 1; case 5 ... 900: return 2; } return 3; }

static void weak_names(void) {
  printf("%d %d %d %d %d %d\n", absent ? absent() : 7, &absent_variable == 0, puts != 0, table[0] == 0,
         table[1]() + table[2]() + renamed(), placed);
}

static void atomics(void) {
  static int n;
  static unsigned char byte = 250;
  static void *pointer;
  int expected = 3;
  int first = __sync_fetch_and_add(&n, five), second = __atomic_sub_fetch(&n, 1, __ATOMIC_RELAXED);
  int failed = __atomic_compare_exchange_n(&n, &expected, 8, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
  int done = __atomic_compare_exchange_n(&n, &expected, 8, 0, __ATOMIC_SEQ_CST, __ATOMIC_ACQUIRE);
  __sync_synchronize();
  __atomic_fetch_nand(&n, 12, __ATOMIC_ACQ_REL);
  __atomic_fetch_add(&byte, 10, __ATOMIC_RELEASE);
  __atomic_store_n(&pointer, &n, __ATOMIC_RELEASE);
  printf("%d %d %d %d %d %d %d %d\n", first, second, failed, done, expected,
         __atomic_load_n(&n, __ATOMIC_ACQUIRE), byte, __atomic_exchange_n(&pointer, 0, __ATOMIC_SEQ_CST) == &n);
}

static void mathematics(void) {
  double whole;
  float wholef;
  int exponent;
  double fraction = modf(x, &whole), fractionf = __builtin_modff(y - 3, &wholef), mantissa = __builtin_frexp(x, &exponent);
  printf("%g %g %g %g %g %d\n", fraction, whole, fractionf, wholef, mantissa, exponent);
  printf("%.6f %.5f %.6f %.6f %.6f\n", asin(y), acosf(y), atan2(y, x), sinh(y) + tanh(x), sin(x) * cos(x));
  printf("%ld %lld %ld %g %g %g\n", __builtin_lround(x), __builtin_llrint(x), __builtin_lroundf(y),
         __builtin_powi(x, five), pow(10, five), ldexp(x, five));
}

int main(void) {
  __attribute__((cleanup(leaving))) int n = ({ __auto_type twice = five * 2; twice ?: 1; });
  int marks[8] = {[1 ... 3] = 4, [6] = n}, product;
  pick(five)();
  printf("%d %d %d %d\n", (int)count(items), kind(five), marks[2] + marks[6],
         __builtin_mul_overflow(five, INT32_MAX, &product));
  printf("%d %d %d %d\n", __builtin_clrsb(five), __builtin_ffs(five * 8), __builtin_parity(five),
         _Generic(x, double: 1, default: 0));
  weak_names();
  atomics();
  mathematics();
  return 0;
}
