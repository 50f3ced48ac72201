// A struct keeps its own wrapper's VALUE; dcompact updates the other field only.
//
// case:
// expect finding: use-after-move missing-dcompact
// case: -D FIXED
// expect finding: none
#include "case.h"

struct renderer { VALUE options, self; };
static VALUE pool;

static void renderer_mark(void *p) { rb_gc_mark_movable(((struct renderer *)p)->options); }
static void renderer_compact(void *p) {
  struct renderer *r = p;
  r->options = rb_gc_location(r->options);
#ifdef FIXED
  r->self = rb_gc_location(r->self);
#endif
}
static const rb_data_type_t renderer_type = {"renderer", {renderer_mark, RUBY_TYPED_DEFAULT_FREE, 0, renderer_compact}, 0, 0, 0};

APART struct renderer *make(void) {
  struct renderer *r;
  litter();
  VALUE self = TypedData_Make_Struct(rb_cObject, struct renderer, &renderer_type, r);
  r->self = self;
  r->options = text();
  rb_ary_push(pool, self);
  return r;
}

static int run(void) {
  rb_gc_register_address(&pool);
  pool = rb_ary_new();
  struct renderer *r = make();
  litter();
  return rb_check_typeddata(r->self, &renderer_type) == r && is_text(r->options);
}
