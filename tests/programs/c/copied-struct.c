// Copies one wrapped struct over another with no barrier. That shows only if the first is young and the second old.
//
// case: -D FIXED
// expect output: copied
// case: --gc ruby31
// expect finding: use-after-free missing-write-barrier
// case: --gc ruby31 -D SPARE
// expect finding: use-after-free missing-write-barrier
#include <ruby.h>
#include <stdio.h>

static void mark(void *field) { rb_gc_mark(*(VALUE *)field); }

static const rb_data_type_t type = {"box", {mark, RUBY_TYPED_DEFAULT_FREE}, 0, 0, RUBY_TYPED_WB_PROTECTED};

static VALUE new_box(void) { return rb_data_typed_object_zalloc(0, sizeof(VALUE), &type); }

static VALUE *field_of(VALUE box) { return DATA_PTR(box); }

__attribute__((noinline)) static void fill(VALUE target) {
    VALUE source = new_box();
    VALUE text = rb_str_new_cstr("copied");
    RB_OBJ_WRITE(source, field_of(source), text);
    *field_of(target) = *field_of(source);
#ifdef FIXED
    RB_OBJ_WRITTEN(target, Qundef, text);
#endif
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
#ifdef SPARE
    volatile VALUE spare = new_box();
#endif
    VALUE target = new_box();
    fill(target);
    rb_str_new_cstr("other");
    puts(RSTRING_PTR(*field_of(target)));
    RB_GC_GUARD(target);
    return ruby_cleanup(0);
}
