// An st_table is keyed by objects that an Array keeps alive. Only rb_mark_set pins them.
//
// case:
// expect finding: use-after-move stale-key
// case: -D FIXED
// expect finding: none
#include "case.h"

static void seen_mark(void *table) {
#ifdef FIXED
  rb_mark_set(table);
#endif
}
static void seen_free(void *table) { st_free_table(table); }
static const rb_data_type_t seen_type = {"seen", {seen_mark, seen_free, 0}, 0, 0, 0};

APART void add(st_table *table, VALUE list) { st_insert(table, rb_ary_entry(rb_ary_push(list, text()), 0), 1); }

static int run(void) {
  st_table *table = st_init_numtable();
  VALUE owner = TypedData_Wrap_Struct(0, &seen_type, table), list = rb_ary_new();
  add(table, list);
  litter();
  int found = st_lookup(table, rb_ary_entry(list, 0), NULL);
  RB_GC_GUARD(owner);
  return found;
}
