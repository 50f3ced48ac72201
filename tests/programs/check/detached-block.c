// A chunk is taken out of a wrapped struct and used across an allocation, while no dmark reaches it.
//
// case:
// expect finding: use-after-free unmarked-field
// case: -D FIXED
// expect finding: none
#include "case.h"

struct buffer { VALUE *chunk; };

static void buffer_mark(void *p) { struct buffer *b = p; if (b->chunk) rb_gc_mark(*b->chunk); }
static const rb_data_type_t buffer_type = {"buffer", {buffer_mark, RUBY_TYPED_DEFAULT_FREE, 0, 0}, 0, 0, 0};

APART void fill(struct buffer *b) { b->chunk = ZALLOC(VALUE); *b->chunk = text(); }
APART VALUE *take(struct buffer *b) { VALUE *chunk = b->chunk; b->chunk = NULL; return chunk; }

static int run(void) {
  struct buffer *b;
  VALUE owner = TypedData_Make_Struct(0, struct buffer, &buffer_type, b);
  fill(b);
  litter();
#ifdef FIXED
  litter();
  VALUE *chunk = take(b);
#else
  VALUE *chunk = take(b);
  litter();
#endif
  int same = is_text(*chunk);
  xfree(chunk);
  RB_GC_GUARD(owner);
  return same;
}
