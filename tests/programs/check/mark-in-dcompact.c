// One function serves as dmark and dcompact, and calls rb_gc_mark while references are being updated.
//
// case:
// expect finding: api-misuse mark-outside-dmark
// case: -D FIXED
// expect finding: none
#include "case.h"

struct view { VALUE source; };
static void view_mark(void *p) { rb_gc_mark(((struct view *)p)->source); }
#ifdef FIXED
#define view_compact 0
#else
#define view_compact view_mark
#endif
static const rb_data_type_t view_type = {"view", {view_mark, RUBY_TYPED_DEFAULT_FREE, 0, view_compact}, 0, 0, 0};

static int run(void) {
  struct view *v;
  VALUE owner = TypedData_Make_Struct(0, struct view, &view_type, v);
  v->source = text();
  litter();
  int intact = is_text(v->source);
  RB_GC_GUARD(owner);
  return intact;
}
