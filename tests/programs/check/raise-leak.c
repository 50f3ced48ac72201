// A raise unwinds past an xmalloc'd work area, on each of 300 calls.
//
// case:
// expect finding: leak lost-block
// case: -D FIXED
// expect finding: none
#include "case.h"

struct job { VALUE name; char *area; };

static VALUE work(VALUE data) {
  struct job *job = (struct job *)data;
  strcpy(job->area, StringValueCStr(job->name));
  return Qnil;
}

static VALUE release(VALUE data) { xfree(((struct job *)data)->area); return Qnil; }

static VALUE sort(VALUE name) {
  struct job job = {name, ALLOC_N(char, 8192)};
#ifdef FIXED
  return rb_ensure(work, (VALUE)&job, release, (VALUE)&job);
#else
  work((VALUE)&job);
  return release((VALUE)&job);
#endif
}

static int run(void) {
  int raised = 0, state;
  for (int i = 0; i < 300; i++) {
    rb_protect(sort, rb_str_new("a\0b", 3), &state);
    raised += state != 0;
    rb_set_errinfo(Qnil);
  }
  return raised == 300;
}
