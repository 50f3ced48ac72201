// A dcompact updates a field that the dmark forgets, after another object has passed through the dead one's slot.
//
// case: --gc ruby31
// expect finding: use-after-free unmarked-field
// case: --gc copying
// expect finding: use-after-free unmarked-field
#include <ruby.h>

static void mark(void *fields) { rb_gc_mark_movable(((VALUE *)fields)[0]); }

static void update(void *data) {
    VALUE *fields = data;
    fields[0] = rb_gc_location(fields[0]);
    fields[1] = rb_gc_location(fields[1]);
}

static const rb_data_type_t type = {"pair", {mark, RUBY_TYPED_DEFAULT_FREE, 0, update}};

int main(void) {
    VALUE pair = rb_data_typed_object_zalloc(0, 2 * sizeof(VALUE), &type), *fields = DATA_PTR(pair);
    fields[1] = rb_str_new_cstr("forgotten");
    for (int i = 0; i < 5; i++) fields[0] = rb_str_new_cstr("marked");
    RSTRING_LEN(fields[1]);
    RB_GC_GUARD(pair);
    return 0;
}
