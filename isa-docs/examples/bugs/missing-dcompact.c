// Marks a field as movable, and never asks where its object went.
//
// case: -D FIXED
// expect output: a movable string
// case:
// expect finding: use-after-move missing-dcompact
#include <ruby.h>
#include <stdio.h>

struct box {
    VALUE content;
};

static void box_mark(void *data) {
    rb_gc_mark_movable(((struct box *)data)->content);
}

#ifdef FIXED
static void box_compact(void *data) {
    struct box *box = data;
    box->content = rb_gc_location(box->content);
}
#else
#define box_compact NULL // BUG: nothing updates the field
#endif

static const rb_data_type_t box_type = {"box", {box_mark, RUBY_DEFAULT_FREE, NULL, box_compact}};

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    struct box *box;
    VALUE wrapper = TypedData_Make_Struct(rb_cObject, struct box, &box_type, box);
    box->content = rb_str_new_cstr("a movable string");
    rb_ary_new(); // other work, which may compact the heap
    puts(RSTRING_PTR(box->content));
    RB_GC_GUARD(wrapper);
    return ruby_cleanup(0);
}
