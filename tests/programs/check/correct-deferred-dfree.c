// Typed data without FREE_IMMEDIATELY has its dfree run later, so that may allocate. Ruby 1.8 had no typed data.
//
// case:
// expect finding: none
#include "case.h"

struct watch { VALUE callback; };
static VALUE log_lines;
static int closing;

static void watch_free(void *p) {
  rb_gc_unregister_address(&((struct watch *)p)->callback);
  if (!closing) rb_ary_push(log_lines, text());
  xfree(p);
}
static const rb_data_type_t watch_type = {"watch", {0, watch_free, 0}, 0, 0, 0};

APART void watch(void) {
  struct watch *w;
  VALUE self = TypedData_Make_Struct(0, struct watch, &watch_type, w);
  rb_gc_register_address(&w->callback);
  w->callback = text();
  RB_GC_GUARD(self);
}

static int run(void) {
  rb_gc_register_address(&log_lines);
  log_lines = rb_ary_new();
  closing = 0;
  for (int i = 0; i < 3; i++) watch();
  rb_gc_start();
  closing = 1;
  return 1;
}
