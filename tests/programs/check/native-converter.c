// A library's table copies a VALUE that an Array keeps alive but does not pin.
//
// case:
// expect finding: use-after-move unmarked-field
// case: -D FIXED
// expect finding: none
#include "case.h"

struct entry { VALUE converter; };
static VALUE keep;

APART struct entry *add_converter(void) {
  struct entry *e = calloc(1, sizeof *e);
#ifdef FIXED
  rb_gc_register_address(&e->converter);
#endif
  litter();
  e->converter = text();
  rb_ary_push(keep, e->converter);
  return e;
}

static int run(void) {
  rb_gc_register_address(&keep);
  keep = rb_ary_new();
  struct entry *e = add_converter();
  litter();
  return is_text(e->converter);
}
