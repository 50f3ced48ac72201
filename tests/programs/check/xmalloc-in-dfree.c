// A hook that runs in the sweep adds to a table, which calls xmalloc.
//
// case:
// expect finding: allocation-during-gc dfree
// case: -D FIXED
// expect finding: none
#include "case.h"

static st_table *released;
static long serial;

static void probe_free(void *p) {
  st_insert(released, *(long *)p, 1);
  xfree(p);
}

#ifdef FIXED
#define FLAGS 0
#else
#define FLAGS RUBY_TYPED_FREE_IMMEDIATELY
#endif
static const rb_data_type_t probe_type = {"probe", {0, probe_free, 0}, 0, 0, FLAGS};

APART void probe(void) {
  long *number;
  TypedData_Make_Struct(0, long, &probe_type, number);
  *number = ++serial;
}

static int run(void) {
  if (!released) released = st_init_numtable();
  for (int i = 0; i < 40; i++) probe();
  rb_gc_start();
  return 1;
}
