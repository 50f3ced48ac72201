// A guarded String stops sharing its root's bytes, the root dies, and the old pointer is read; a guard cannot help.
//
// case:
// expect finding: use-after-free stale-buffer-pointer
// case: -D FIXED
// expect finding: none
#include "case.h"

APART VALUE shared_copy(void) { return rb_str_dup(text()); }

static int run(void) {
  VALUE copy = shared_copy();
  const char *bytes = RSTRING_PTR(copy);
  rb_str_modify(copy);
#ifdef FIXED
  bytes = RSTRING_PTR(copy);
#endif
  litter();
  int intact = !memcmp(bytes, TEXT, sizeof TEXT - 1);
  RB_GC_GUARD(copy);
  return intact;
}
