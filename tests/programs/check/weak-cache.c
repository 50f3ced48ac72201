// A native object remembers its wrapper until dfree; between marking and dfree a lookup hands out the dead wrapper.
//
// case:
// expect finding: use-after-free dead-wrapper
// case: -D FIXED
// expect finding: none
#include "case.h"

struct native { VALUE wrapper; };
static struct native node;

static void wrapper_free(void *p) { ((struct native *)p)->wrapper = 0; }
static void wrapper_compact(void *p) { struct native *n = p; n->wrapper = rb_gc_location(n->wrapper); }
static const rb_data_type_t wrapper_type = {"wrapper", {0, wrapper_free, 0, wrapper_compact}, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY};

APART VALUE wrap(struct native *n) {
  if (!n->wrapper) n->wrapper = TypedData_Wrap_Struct(rb_cObject, &wrapper_type, n);
  return n->wrapper;
}

APART int visit(void) {
  VALUE wrapper = wrap(&node);
  litter();
  return rb_typeddata_is_kind_of(wrapper, &wrapper_type);
}

static int run(void) {
#ifdef FIXED
  rb_gc_register_address(&node.wrapper);
#endif
  int intact = 1;
  for (int i = 0; i < 4; i++) { intact &= visit(); rb_ary_new(); }
  return intact;
}
