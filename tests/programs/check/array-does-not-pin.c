// Converted arguments are kept in an Array, which lets a short String move under its byte pointer.
//
// case:
// expect finding: use-after-move embedded-bytes
// case: -D FIXED
// expect finding: none
#include "case.h"

static int run(void) {
  const char *pointers[3];
#ifdef FIXED
  VALUE holder, *kept = ALLOCV_N(VALUE, holder, 3);
#else
  VALUE kept = rb_ary_new();
#endif
  for (int i = 0; i < 3; i++) {
    litter();
    VALUE converted = rb_sprintf("arg%d", i);
    pointers[i] = StringValueCStr(converted);
#ifdef FIXED
    kept[i] = converted;
#else
    rb_ary_push(kept, converted);
#endif
  }
  litter();
  int intact = !strcmp(pointers[0], "arg0") && !strcmp(pointers[1], "arg1");
#ifdef FIXED
  intact &= RSTRING_LEN(kept[0]) == 4 && RSTRING_LEN(kept[1]) == 4;
  ALLOCV_END(holder);
#else
  RB_GC_GUARD(kept);
#endif
  return intact;
}
