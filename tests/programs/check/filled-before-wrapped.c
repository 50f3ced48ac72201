// A struct is filled and only then wrapped, so nothing marks its first field while the second is made.
//
// case:
// expect finding: use-after-free unmarked-field
// case: -D FIXED
// expect finding: none
#include "case.h"

struct pair { VALUE first, second; };

static void pair_mark(void *p) { struct pair *pair = p; rb_gc_mark_maybe(pair->first); rb_gc_mark_maybe(pair->second); }
static const rb_data_type_t pair_type = {"pair", {pair_mark, RUBY_TYPED_DEFAULT_FREE, 0, 0}, 0, 0, 0};

APART void fill(VALUE *field) { *field = text(); }

static int run(void) {
  struct pair *pair = ZALLOC(struct pair);
#ifdef FIXED
  VALUE owner = TypedData_Wrap_Struct(0, &pair_type, pair);
#endif
  fill(&pair->first);
  fill(&pair->second);
#ifndef FIXED
  VALUE owner = TypedData_Wrap_Struct(0, &pair_type, pair);
#endif
  int same = is_text(pair->first);
  RB_GC_GUARD(owner);
  return same;
}
