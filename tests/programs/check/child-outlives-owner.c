// A child wraps memory that its parent's dfree releases, and does not keep the parent alive.
//
// case:
// expect finding: use-after-free unmarked-owner
// case: -D FIXED
// expect finding: none
#include "case.h"

struct tag { long year; };
struct file { struct tag *tag; };
struct view { struct tag *tag; VALUE file; };

static void file_free(void *p) { xfree(((struct file *)p)->tag); xfree(p); }
static void view_mark(void *p) { rb_gc_mark(((struct view *)p)->file); }
static const rb_data_type_t file_type = {"file", {0, file_free, 0}, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY};
static const rb_data_type_t view_type = {"view", {view_mark, RUBY_TYPED_DEFAULT_FREE, 0}, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY};

APART VALUE tag_of_new_file(void) {
  struct file *f;
  struct view *v;
  VALUE file = TypedData_Make_Struct(0, struct file, &file_type, f);
  f->tag = ALLOC(struct tag);
  f->tag->year = 1999;
  VALUE view = TypedData_Make_Struct(0, struct view, &view_type, v);
  v->tag = f->tag;
#ifdef FIXED
  v->file = file;
#endif
  RB_GC_GUARD(file);
  return view;
}

static int run(void) {
  VALUE view = tag_of_new_file();
  litter();
  int intact = ((struct view *)DATA_PTR(view))->tag->year == 1999;
  RB_GC_GUARD(view);
  return intact;
}
