// The word is stored first and registered afterwards, and registering can collect.
//
// case:
// expect finding: use-after-free unregistered-global
#include "case.h"

static int run(void) {
  VALUE *word = malloc(sizeof *word);
  *word = text();
  rb_gc_register_address(word);
  int intact = is_text(*word);
  rb_gc_unregister_address(word);
  free(word);
  return intact;
}
