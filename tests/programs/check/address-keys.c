// dcompact updates the keys of a table hashed by address and leaves them in their old bins, so lookups miss.
//
// case:
// expect finding: use-after-move stale-key
// case: -D FIXED
// expect finding: none
#include "case.h"

#define BINS 61
struct set { VALUE bins[BINS]; };

static void set_mark(void *p) {
  for (int i = 0; i < BINS; i++)
#ifdef FIXED
    rb_gc_mark(((struct set *)p)->bins[i]);
#else
    rb_gc_mark_movable(((struct set *)p)->bins[i]);
#endif
}
static void set_compact(void *p) { struct set *s = p; for (int i = 0; i < BINS; i++) s->bins[i] = rb_gc_location(s->bins[i]); }
static const rb_data_type_t set_type = {"set", {set_mark, RUBY_TYPED_DEFAULT_FREE, 0, set_compact}, 0, 0, 0};

APART void add(struct set *s, VALUE list) {
  litter();
  VALUE key = text();
  rb_ary_push(list, key);
  s->bins[key % BINS] = key;
}

static int run(void) {
  struct set *s;
  VALUE owner = TypedData_Make_Struct(0, struct set, &set_type, s), list = rb_ary_new();
  add(s, list);
  litter();
  VALUE key = rb_ary_entry(list, 0);
  int found = s->bins[key % BINS] == key;
  RB_GC_GUARD(owner);
  return found;
}
