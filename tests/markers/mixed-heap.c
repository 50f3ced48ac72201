/* Grows and rewires a heap of every kind of object, of all ages, that is large enough for several markers.
   It prints what depends on the order of marking if anything does: that of the dmarks, and the collector's figures.
   With -D DANGLING it ends by storing what is no object in several places. */
#include <ruby.h>

enum { START = 12000, ROUNDS = 8, CHANGES = 1500, UNDER_STRESS = 4 };

struct box {
    unsigned number;
    VALUE held;
};

static unsigned state = 1, boxes, dmark_order;
static VALUE all, pair;

static unsigned below(unsigned n) { return ((state = state * 1103515245 + 12345) >> 8) % n; }
static VALUE any(void) { return rb_ary_entry(all, below(RARRAY_LEN(all))); }

static void mark_box(void *data) {
    struct box *box = data;
    dmark_order = dmark_order * 31 + box->number;
    rb_gc_mark_movable(box->held);
}

static void compact_box(void *data) { ((struct box *)data)->held = rb_gc_location(((struct box *)data)->held); }

static const rb_data_type_t box_types[] = {
    {"protected", {mark_box, RUBY_DEFAULT_FREE, NULL, compact_box, {0}}, NULL, NULL, RUBY_TYPED_WB_PROTECTED},
    {"unprotected", {mark_box, RUBY_DEFAULT_FREE, NULL, compact_box, {0}}, NULL, NULL, 0},
};

static VALUE make(void) {
    VALUE made, child = below(2) ? any() : rb_str_new_cstr("leaf");
    struct box *box;
    switch (below(8)) {
    case 0:
        made = TypedData_Make_Struct(rb_cObject, struct box, &box_types[below(2)], box);
        box->number = ++boxes;
        RB_OBJ_WRITE(made, &box->held, child);
        return made;
    case 1:
        made = rb_ary_new();
        for (int left = below(40); left > 0; left--) rb_ary_push(made, any());
        if (below(2)) RARRAY_PTR(made);
        return rb_ary_push(made, child);
    case 2:
        made = rb_hash_new();
        for (int left = below(6); left > 0; left--) rb_hash_aset(made, any(), child);
        return made;
    case 3:
        made = rb_str_dup(rb_str_new_cstr("shared"));
        rb_iv_set(made, "@note", child);
        return made;
    case 4:
        return rb_struct_new(pair, child, rb_float_new(1.5));
    default:
        return rs_object_new(child, any(), Qnil);
    }
}

static void change(int count) {
    while (count-- > 0) {
        VALUE made = make(), owner = any();
        if (TYPE(owner) == T_OBJECT) rs_set_field(owner, 2, made);
        if (below(3)) rb_ary_store(all, below(RARRAY_LEN(all)), made);
    }
}

static void collect(VALUE full) {
    VALUE options = rb_hash_new();
    rb_hash_aset(options, ID2SYM(rb_intern("full_mark")), full);
    rb_funcall(rb_mGC, rb_intern("start"), 1, options);
}

int main(void) {
    rb_gc_register_address(&all);
    pair = rb_struct_define("Pair", "first", "second", NULL);
    all = rb_ary_new_from_args(1, Qnil);
    while (RARRAY_LEN(all) < START) rb_ary_push(all, make());
    for (int round = 0; round < ROUNDS; round++) {
        change(CHANGES);
        collect(round % 3 ? Qfalse : Qtrue);
        rs_gc_stress(round % 4 == 3);
        change(UNDER_STRESS);
        rs_gc_stress(0);
        printf("%u %ld %ld %ld\n", dmark_order, rs_gc_stat("live"), rs_gc_stat("old"), rs_gc_stat("traced"));
    }
#ifdef DANGLING
    for (int left = 20; left > 0; left--) {
        VALUE owner = any();
        if (TYPE(owner) == T_OBJECT) ROBJECT(owner)->fields[1] = owner + sizeof(VALUE);
    }
    rb_gc();
#endif
    return 0;
}
