// A wrapper of a struct on the stack outlives the frame, a stale word revives it, and its dmark reads the dead frame.
//
// case:
// expect finding: bad-mark dead-frame
// case: -D FIXED
// expect finding: none
#include "case.h"

struct dump { VALUE output; VALUE wrapper; };

static void dump_mark(void *p) { if (p) rb_gc_mark(((struct dump *)p)->output); }
static const rb_data_type_t dump_type = {"dump", {dump_mark, 0, 0}, 0, 0, 0};

APART int dump(void) {
  volatile VALUE seen[64];
  struct dump state = {text(), Qnil};
  state.wrapper = TypedData_Wrap_Struct(0, &dump_type, &state);
  seen[3] = seen[60] = state.wrapper;
  litter();
  int intact = is_text(state.output);
#ifdef FIXED
  DATA_PTR(state.wrapper) = NULL;
#endif
  return intact;
}

/* Reads a "reply" over part of a large buffer. */
APART void receive(volatile char *buffer, size_t size, size_t keep) {
  VALUE *words = (VALUE *)buffer;
  for (size_t i = 0; i < size / sizeof(VALUE); i++) if (i % 8 != keep) words[i] = 0x41414140;
}

APART int serve(size_t keep) {
  volatile char buffer[2048] __attribute__((aligned(8)));
  receive(buffer, sizeof buffer, keep);
  rb_gc_start();
  return buffer[1] != 7;
}

static int run(void) {
  int intact = 1;
  for (size_t keep = 0; keep < 8; keep++) intact &= dump() && serve(keep);
  return intact;
}
