// A global is marked only by the dmark of a wrapper of NULL, which Ruby 3 does not call.
//
// case:
// expect finding: use-after-free unregistered-global
// case: -D FIXED
// expect finding: none
#include "case.h"

static VALUE kept, hook;

static void mark_globals(void *unused) { (void)unused; rb_gc_mark(kept); }
static const rb_data_type_t hook_type = {"hook", {mark_globals, 0, 0, 0}, 0, 0, 0};

APART void keep(void) { kept = text(); }

static int run(void) {
  rb_gc_register_address(&hook);
#ifdef FIXED
  hook = TypedData_Wrap_Struct(0, &hook_type, &kept);
#else
  hook = TypedData_Wrap_Struct(0, &hook_type, NULL);
#endif
  keep();
  litter();
  return is_text(kept);
}
