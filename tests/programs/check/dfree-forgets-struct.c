// dfree releases the struct's buffer and not the struct.
//
// case:
// expect finding: leak lost-block
// case: -D FIXED
// expect finding: none
#include "case.h"

struct record { char *bytes; char name[4096]; };

static void record_free(void *p) {
  xfree(((struct record *)p)->bytes);
#ifdef FIXED
  xfree(p);
#endif
}
static const rb_data_type_t record_type = {"record", {0, record_free, 0}, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY};

APART void record(void) {
  struct record *r;
  VALUE self = TypedData_Make_Struct(0, struct record, &record_type, r);
  r->bytes = ALLOC_N(char, 32);
  RB_GC_GUARD(self);
}

static int run(void) {
  for (int i = 0; i < 500; i++) record();
  rb_gc_start();
  return 1;
}
