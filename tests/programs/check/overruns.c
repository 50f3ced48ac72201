// Reads and writes just past either end of a block, a buffer and a frame slot.
//
// case: -O0
// expect finding: none
// case: -O0 -D PLACE=block -D INDEX=8
// expect finding: out-of-bounds write
// case: -O0 -D PLACE=local -D INDEX=-1
// expect finding: out-of-bounds write
// case: -D PLACE=local -D INDEX=8
// expect finding: out-of-bounds write
// case: -D PLACE=bytes -D INDEX=100
// expect finding: out-of-bounds write
// case: -D UNENDED
// expect finding: out-of-bounds read
#include "case.h"

APART void fill(char *start, char *end) {
  while (end > start) *--end = 'x';
}

static int run(void) {
  char before[8], local[8], after[8], *block = malloc(8);
  VALUE string = text();
  char *bytes = RSTRING_PTR(string);
  fill(before, before + 8), fill(local, local + 8), fill(after, after + 8), fill(block, block + 8), fill(bytes, bytes + 8);
#ifdef PLACE
  volatile int index = INDEX;
  ((volatile char *)PLACE)[index] = 0;
#endif
#ifdef UNENDED
  printf("%zu\n", strlen(block));
#endif
  free(block);
  RB_GC_GUARD(string);
  return 1;
}
