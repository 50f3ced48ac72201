// The allocating helper has been called 300 times before the faulty caller's first visit.
//
// case:
// expect finding: use-after-free missing-guard
// case: -D FIXED
// expect finding: none
#include "case.h"

APART int faulty(void) {
  const char *bytes = RSTRING_PTR(text());
  text();
  return !strcmp(bytes, TEXT);
}

static int run(void) {
  for (int i = 0; i < 300; i++) text();
#ifdef FIXED
  return is_text(text());
#else
  return faulty();
#endif
}
