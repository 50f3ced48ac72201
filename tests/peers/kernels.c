/* The emulator's reference kernels, for native and QEMU runs.
   usage: kernels fib|sieve|sort      prints the result, then the seconds it took */
#include <stdio.h>
#include <string.h>
#include <time.h>

static unsigned char composite[8000000];
static unsigned cells[20000];

__attribute__((noinline)) static long fib(long n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static long sieve(void) {
  long primes = 0, size = sizeof composite;
  for (int round = 0; round < 20; round++) {
    primes = 0;
    for (long i = 0; i < size; i++) composite[i] = 0;
    for (long i = 2; i < size; i++) {
      if (composite[i]) continue;
      primes++;
      for (long j = i + i; j < size; j += i) composite[j] = 1;
    }
  }
  return primes;
}

static long sort(void) {
  long count = sizeof cells / sizeof *cells;
  unsigned x = 1;
  for (int round = 0; round < 10; round++) {
    for (long i = 0; i < count; i++) cells[i] = (x = x * 1103515245u + 12345u) >> 8;
    for (long i = 1; i < count; i++) {
      unsigned v = cells[i];
      long j = i;
      for (; j > 0 && cells[j - 1] > v; j--) cells[j] = cells[j - 1];
      cells[j] = v;
    }
  }
  return cells[count / 2];
}

int main(int argc, char **argv) {
  if (argc != 2) return fprintf(stderr, "usage: %s KERNEL\n", argv[0]), 2;
  struct timespec a, b;
  clock_gettime(CLOCK_MONOTONIC, &a);
  long result = !strcmp(argv[1], "fib") ? fib(38 + argc) : !strcmp(argv[1], "sieve") ? sieve() : sort();
  clock_gettime(CLOCK_MONOTONIC, &b);
  printf("%ld %.3f\n", result, b.tv_sec - a.tv_sec + (b.tv_nsec - a.tv_nsec) / 1e9);
}
