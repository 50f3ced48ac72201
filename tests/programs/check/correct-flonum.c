// Under Ruby 3 on a 64-bit machine 0.5 is an immediate. It is a true bug on 32-bit machines and under 1.8.
//
// case: -m x86-64 --gc ruby31
// expect finding: none
// case: -m x86 --gc ruby31
// expect finding: use-after-free unregistered-global
#include "case.h"

static VALUE half;
APART void init(void) { half = rb_float_new(0.5); }

static int run(void) {
  init();
  litter();
  return NUM2DBL(half) == 0.5;
}
