// Wraps a struct with two references, and marks only one of them.
//
// case: -D FIXED
// expect output: colour / green
// case:
// expect finding: use-after-free unmarked-field
#include <ruby.h>
#include <stdio.h>

struct pair {
    VALUE key, value;
};

static void pair_mark(void *data) {
    struct pair *pair = data;
    rb_gc_mark(pair->key); // BUG: the value is not marked as well
#ifdef FIXED
    rb_gc_mark(pair->value);
#endif
}

static const rb_data_type_t pair_type = {"pair", {pair_mark, RUBY_DEFAULT_FREE}};

static void pair_fill(struct pair *pair) {
    pair->key = rb_str_new_cstr("colour");
    pair->value = rb_str_new_cstr("green");
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    struct pair *pair;
    VALUE wrapper = TypedData_Make_Struct(rb_cObject, struct pair, &pair_type, pair);
    pair_fill(pair);
    VALUE line = rb_str_cat_cstr(rb_str_dup(pair->key), " / ");
    rb_str_append(line, pair->value);
    puts(StringValueCStr(line));
    RB_GC_GUARD(wrapper);
    return ruby_cleanup(0);
}
