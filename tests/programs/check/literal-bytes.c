// Ruby 3 does not copy a literal, so its bytes outlive the String. Ruby 1.8 does.
//
// case: --gc ruby31
// expect finding: none
// case: --gc ruby18
// expect finding: use-after-free missing-guard
#include "case.h"

static int run(void) {
  const char *bytes = RSTRING_PTR(rb_str_new_cstr("a literal"));
  litter();
  return !strcmp(bytes, "a literal");
}
