// A function that runs without the GVL makes a Ruby object.
//
// case:
// expect finding: api-misuse without-gvl
// case: -D FIXED
// expect finding: none
#include "case.h"
#include <ruby/thread.h>

static void *compute(void *result) {
#ifndef FIXED
  *(VALUE *)result = text();
#endif
  return NULL;
}

static int run(void) {
  VALUE result = Qnil;
#ifdef FIXED
  result = text();
#endif
  rb_thread_call_without_gvl(compute, &result, RUBY_UBF_IO, NULL);
  return is_text(result);
}
