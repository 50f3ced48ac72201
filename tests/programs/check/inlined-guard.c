// The guard is in a function that is inlined, so its slot outlives it. The pointer is used after the function has returned.
//
// case:
// expect finding: use-after-free missing-guard
// case: -D FIXED
// expect finding: none
#include "case.h"

static inline const char *bytes_of(VALUE string) {
  const char *bytes = RSTRING_PTR(string);
  RB_GC_GUARD(string);
  return bytes;
}

static int run(void) {
  VALUE string = rb_str_cat(text(), "!", 1);
  const char *bytes = bytes_of(string);
  litter();
  int same = !strncmp(bytes, TEXT, 8);
#ifdef FIXED
  RB_GC_GUARD(string);
#endif
  return same;
}
