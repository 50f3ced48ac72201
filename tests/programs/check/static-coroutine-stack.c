// A collection starts on a second stack while the recorded start is still that of the first.
//
// case:
// expect finding: use-after-free unscanned-stack
// case: -D FIXED
// expect finding: none
#include "case.h"
#include <ucontext.h>

static ucontext_t home, away;
static char side_stack[256 * 1024];

static void side(void) {
#ifdef FIXED
  VALUE was_off = rb_gc_disable();
#endif
  litter();
#ifdef FIXED
  if (!RTEST(was_off)) rb_gc_enable();
#endif
}

static int run(void) {
  VALUE kept = text();
  getcontext(&away);
  away.uc_stack.ss_sp = side_stack;
  away.uc_stack.ss_size = sizeof side_stack;
  away.uc_link = &home;
  makecontext(&away, side, 0);
  swapcontext(&home, &away);
  return is_text(kept);
}
