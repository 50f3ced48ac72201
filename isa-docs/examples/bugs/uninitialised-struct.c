// Wraps a struct and allocates before setting its field, so that dmark reads unwritten memory.
//
// case: -D FIXED
// expect output: a label
// case:
// expect finding: bad-mark uninitialised
#include <ruby.h>
#include <stdio.h>

struct tag {
    VALUE label;
};

static void tag_mark(void *data) {
    rb_gc_mark(((struct tag *)data)->label);
}

static const rb_data_type_t tag_type = {"tag", {tag_mark, RUBY_DEFAULT_FREE}};

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    struct tag *tag = ALLOC(struct tag);
#ifdef FIXED
    tag->label = Qnil;
#endif
    VALUE wrapper = TypedData_Wrap_Struct(rb_cObject, &tag_type, tag);
    tag->label = rb_str_new_cstr("a label"); // BUG: this may call tag_mark before the store
    puts(RSTRING_PTR(tag->label));
    RB_GC_GUARD(wrapper);
    return ruby_cleanup(0);
}
