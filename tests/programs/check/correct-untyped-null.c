// Ruby 3 skips dmark while the struct pointer is NULL. What only Ruby 1.8 would do is a warning that says so.
//
// case:
// expect finding: fault during-collection
// case: --gc ruby31
// expect finding: none
#include "case.h"

struct cell { VALUE value; };
static void cell_mark(struct cell *c) { rb_gc_mark(c->value); }

static int run(void) {
  VALUE self = Data_Wrap_Struct(rb_cObject, cell_mark, xfree, NULL);
  struct cell *c = ZALLOC(struct cell);
  DATA_PTR(self) = c;
  c->value = text();
  litter();
  int intact = is_text(c->value);
  RB_GC_GUARD(self);
  return intact;
}
