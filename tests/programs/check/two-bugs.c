// Two independent bugs, both in one report.
//
// case:
// expect finding: use-after-free unregistered-global
// expect finding: use-after-free unmarked-field
// case: -D FIXED
// expect finding: none
#include "case.h"

static VALUE cached;
struct box { VALUE item; };
static void box_mark(void *p) {
#ifdef FIXED
  rb_gc_mark(((struct box *)p)->item);
#endif
}
static const rb_data_type_t box_type = {"box", {box_mark, RUBY_TYPED_DEFAULT_FREE, 0}, 0, 0, 0};

APART void cache(void) { cached = text(); }
APART void fill(struct box *b) { b->item = text(); }

static int run(void) {
#ifdef FIXED
  rb_gc_register_address(&cached);
#endif
  cache();
  litter();
  int intact = is_text(cached);
  struct box *b;
  VALUE owner = TypedData_Make_Struct(0, struct box, &box_type, b);
  fill(b);
  litter();
  intact &= is_text(b->item);
  RB_GC_GUARD(owner);
  return intact;
}
