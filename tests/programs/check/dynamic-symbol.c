// A Symbol made from a String is collectable, and the struct that holds it has no mark for it.
//
// case:
// expect finding: use-after-free unmarked-field
// case: -D FIXED
// expect finding: none
#include "case.h"

struct grammar { VALUE terminal; };

static void grammar_mark(void *p) {
#ifdef FIXED
  rb_gc_mark(((struct grammar *)p)->terminal);
#endif
}
static const rb_data_type_t grammar_type = {"grammar", {grammar_mark, RUBY_TYPED_DEFAULT_FREE, 0}, 0, 0, 0};

APART void define(struct grammar *g) { g->terminal = rb_str_intern(text()); }

static int run(void) {
  struct grammar *g;
  VALUE owner = TypedData_Make_Struct(0, struct grammar, &grammar_type, g);
  define(g);
  litter();
  rb_gc_start();
  int intact = SYMBOL_P(g->terminal) && is_text(rb_sym2str(g->terminal));
  RB_GC_GUARD(owner);
  return intact;
}
