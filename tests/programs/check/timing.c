// A dfree runs sooner when collections are forced, and the program shows it. It is excused if it reads the collector's figures.
//
// case:
// expect finding: output-differs unknown
// case: -D FIGURE
// expect finding: none
// case: -D STATUS
// expect finding: fault unknown
#include "case.h"

static int closed;
static void file_close(void *file) { closed++; }
static const rb_data_type_t file_type = {"file", {0, file_close, 0}, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY};

static int run(void) {
  TypedData_Wrap_Struct(0, &file_type, &closed);
  litter();
#ifdef FIGURE
  printf("%zu collections\n", rb_gc_count());
#endif
#ifdef STATUS
  exit(closed);
#endif
  return !closed;
}
