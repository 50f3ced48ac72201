// The capacity that dmark trusts is raised before the array grows, so dmark reads past its end.
//
// case:
// expect finding: out-of-bounds read
// case: -D FIXED
// expect finding: none
#include "case.h"

struct frames { VALUE *items; long capacity; };

static void frames_mark(void *p) {
  struct frames *f = p;
  for (long i = 0; i < f->capacity; i++) rb_gc_mark(f->items[i]);
}
static void frames_free(void *p) { xfree(((struct frames *)p)->items); xfree(p); }
static const rb_data_type_t frames_type = {"frames", {frames_mark, frames_free, 0}, 0, 0, 0};

APART void reserve(struct frames *f, long capacity) {
  long old = f->capacity;
#ifndef FIXED
  if (old) f->capacity = capacity;
#endif
  VALUE *items = ZALLOC_N(VALUE, capacity);
  if (old) MEMCPY(items, f->items, VALUE, old);
  xfree(f->items);
  f->items = items;
  f->capacity = capacity;
}

static int run(void) {
  struct frames *f;
  VALUE owner = TypedData_Make_Struct(0, struct frames, &frames_type, f);
  reserve(f, 4);
  f->items[0] = text();
  reserve(f, 16);
  int intact = is_text(f->items[0]);
  RB_GC_GUARD(owner);
  return intact;
}
