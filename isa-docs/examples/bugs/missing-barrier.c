// Stores into an old object without the write barrier that its type promises.
//
// A minor collection does not look inside an old object unless a barrier has asked it to.
//
// case: -D FIXED
// expect output: a young string
// case:
// expect finding: use-after-free missing-write-barrier
#include <ruby.h>
#include <stdio.h>

struct box {
    VALUE content;
};

static void box_mark(void *data) {
    rb_gc_mark(((struct box *)data)->content);
}

static const rb_data_type_t box_type = {
    "box", {box_mark, RUBY_DEFAULT_FREE}, .flags = RUBY_TYPED_WB_PROTECTED};

static void box_put(VALUE self, const char *text) {
    struct box *box = DATA_PTR(self);
#ifdef FIXED
    RB_OBJ_WRITE(self, &box->content, rb_str_new_cstr(text));
#else
    box->content = rb_str_new_cstr(text); // BUG: the collector is not told
#endif
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    struct box *box;
    VALUE wrapper = TypedData_Make_Struct(rb_cObject, struct box, &box_type, box);
    for (int i = 0; i < 4; i++) rb_gc(); // the box grows old
    box_put(wrapper, "a young string");
    rb_ary_new(); // other work, which may start a minor collection
    puts(RSTRING_PTR(box->content));
    RB_GC_GUARD(wrapper);
    return ruby_cleanup(0);
}
