/* How fast memory can be read in order, with no marking: the limit for any collector.
   usage: read OBJECTS BYTES      prints million objects a second, if each has that many bytes */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROUNDS = 9 };

static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec + t.tv_nsec / 1e9; }
static int ascending(const void *a, const void *b) { return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b); }

int main(int argc, char **argv) {
  if (argc != 3) return fprintf(stderr, "usage: %s OBJECTS BYTES\n", argv[0]), 2;
  long objects = atol(argv[1]), count = objects * atof(argv[2]) / sizeof(long);
  volatile long *words = malloc(count * sizeof(long));
  if (!words) return fprintf(stderr, "out of memory\n"), 1;
  for (long i = 0; i < count; i++) words[i] = i;
  double times[ROUNDS];
  for (int r = 0; r < ROUNDS; r++) {
    double started = now();
    for (long i = 0; i < count; i++) (void)words[i];
    times[r] = now() - started;
  }
  qsort(times, ROUNDS, sizeof *times, ascending);
  printf("%.1f\n", objects / times[ROUNDS / 2] / 1e6);
}
