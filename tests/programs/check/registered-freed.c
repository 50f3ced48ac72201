// A struct is freed while its field is still a registered address, so every collection reads freed memory.
//
// case:
// expect finding: bad-mark dead-root
// case: -D FIXED
// expect finding: none
#include "case.h"

struct hook { VALUE callable; };

static int run(void) {
  struct hook *h = ALLOC(struct hook);
  h->callable = Qnil;
  rb_gc_register_address(&h->callable);
  h->callable = text();
  litter();
  int intact = is_text(h->callable);
#ifdef FIXED
  rb_gc_unregister_address(&h->callable);
#endif
  xfree(h);
  litter();
  rb_gc_start();
  return intact;
}
