/* Values of every kind for ruby.c to pass, and a way to show one that relies on little of what is being compared. */
#include <math.h>
#include <ruby.h>
#include <ruby/util.h>
#include <stdio.h>
#include <string.h>
#ifndef __ROOTSCAN__
#include <ruby/io.h>
#endif

/* The sets that an argument is drawn from. Where Ruby checks no type, it is given only the right one. */
enum {
    NONE = 1, ANY = 2, FEW = 4, STR = 8, ARY = 16, HASH = 32, CLASS = 64, MODULE = 128, INDEX = 256, TEXT = 512,
    RECORD = 1024, DATA = 2048, FLOAT = 4096, SIZE = 8192, HEAP = 16384, BIG = 32768, OWNER = CLASS | MODULE
};

static VALUE text_class, list_class, table_class, plain_class, box_class, point_class, duck_class, liar_class, mixin;
static const rb_data_type_t base_type = {.wrap_struct_name = "base"};
static const rb_data_type_t child_type = {.wrap_struct_name = "child", .parent = &base_type};
static long payload;

#define S(text) rb_str_new_cstr(text)
#define SYM(name) ID2SYM(rb_intern(name))
#define FROZEN(value) rb_obj_freeze(value)

static inline const char *fresh(void) {
    static char name[16];
    static int count;
    snprintf(name, sizeof name, "Made%d", ++count);
    return name;
}

static inline VALUE three(VALUE array) { return rb_ary_push(rb_ary_push(rb_ary_push(array, INT2FIX(1)), S("a")), Qnil); }

static inline VALUE many(void) {
    VALUE array = rb_ary_new();
    for (int i = 0; i < 20; i++) rb_ary_push(array, INT2FIX(i));
    return array;
}

static inline VALUE shifted(VALUE array) {
    rb_ary_shift(array);
    return array;
}

static inline VALUE filled(VALUE hash) {
    rb_hash_aset(hash, S("abc"), INT2FIX(1));
    rb_hash_aset(hash, INT2FIX(1), Qnil);
    rb_hash_aset(hash, DBL2NUM(0.0), SYM("zero"));
    rb_hash_aset(hash, rb_ull2inum(1ULL << 63), Qfalse);
    rb_hash_aset(hash, Qnil, Qtrue);
    return hash;
}

static inline VALUE holding_itself(VALUE holder) {
    if (RB_TYPE_P(holder, T_ARRAY)) rb_ary_push(holder, holder);
    else if (RB_TYPE_P(holder, T_HASH)) rb_hash_aset(holder, INT2FIX(1), holder);
    else rb_struct_aset(holder, INT2FIX(0), holder);
    return holder;
}

static inline VALUE with_default(VALUE hash) {
    rb_hash_set_ifnone(hash, INT2FIX(7));
    return hash;
}

static inline VALUE point(void) { return rb_struct_new(point_class, INT2FIX(1), S("y")); }
static inline VALUE first_argument(RB_BLOCK_CALL_FUNC_ARGLIST(first, data)) {
    return rb_ary_new_from_args(3, first, data, rb_ary_new_from_values(argc, argv));
}

#define SAMPLES(X) \
    X(NONE, Qnil) X(ANY | FEW, Qnil) X(ANY, Qtrue) X(ANY, Qfalse) X(ANY, INT2FIX(0)) X(ANY | FEW, INT2FIX(1)) \
    X(ANY, INT2FIX(-3)) X(ANY, INT2FIX(300)) X(ANY, LL2NUM(1LL << 31)) X(ANY, LL2NUM(1LL << 32)) \
    X(ANY, LL2NUM(-(1LL << 31) - 1)) X(ANY | BIG, ULL2NUM(1ULL << 63)) X(ANY | BIG, LL2NUM(-(1LL << 62) - 1)) \
    X(ANY | FLOAT, DBL2NUM(1.5)) X(ANY | FLOAT, DBL2NUM(-0.0)) X(ANY | FLOAT, DBL2NUM(2e23)) \
    X(ANY | FLOAT, DBL2NUM(NAN)) X(ANY | FLOAT, DBL2NUM(-INFINITY)) X(FLOAT, DBL2NUM(1e15)) X(FLOAT, DBL2NUM(1e16)) \
    X(FLOAT, DBL2NUM(1e-4)) X(FLOAT, DBL2NUM(9e-5)) X(FLOAT, DBL2NUM(5e-324)) X(FLOAT, DBL2NUM(0x1p-44)) \
    X(FLOAT, DBL2NUM(0.1 + 0.2)) X(FLOAT, DBL2NUM(1.7976931348623157e308)) X(FLOAT, DBL2NUM(0x1p976)) \
    X(ANY, SYM("x")) X(ANY, SYM("two words")) \
    X(ANY | STR, S("")) X(ANY | FEW | STR | HEAP, S("abc")) X(ANY | STR | HEAP, FROZEN(S("abc"))) X(ANY | STR, S("y")) \
    X(ANY | STR, rb_str_new("a\0\t\"#{\033\177\\", 9)) X(ANY | STR, rb_str_cat_cstr(rb_obj_alloc(text_class), "sub")) \
    X(STR, rb_str_dup(S("long enough to be shared by Ruby"))) X(STR, S("\377\n")) \
    X(ANY | ARY, rb_ary_new()) X(ANY | FEW | ARY | HEAP, three(rb_ary_new())) X(ANY | ARY, FROZEN(three(rb_ary_new()))) \
    X(ARY, FROZEN(rb_ary_new())) X(ANY | ARY, holding_itself(rb_ary_new())) X(ANY | ARY, three(rb_obj_alloc(list_class))) \
    X(ARY, rb_assoc_new(rb_ary_new(), three(rb_ary_new()))) X(ARY, shifted(many())) X(ARY, rb_ary_subseq(many(), 2, 17)) \
    X(ARY, rb_assoc_new(rb_obj_alloc(duck_class), SYM("x"))) \
    X(ANY | HASH, rb_hash_new()) X(ANY | HASH, filled(rb_hash_new())) X(HASH, FROZEN(filled(rb_hash_new()))) \
    X(ANY | HASH, FROZEN(rb_hash_new())) X(ANY | HASH, holding_itself(rb_hash_new())) \
    X(HASH, with_default(rb_obj_alloc(table_class))) \
    X(ANY | HEAP, rb_obj_alloc(plain_class)) X(ANY | HEAP, FROZEN(rb_obj_alloc(plain_class))) \
    X(ANY, rb_obj_alloc(duck_class)) X(ANY, rb_obj_alloc(liar_class)) \
    X(ANY | CLASS | HEAP, rb_define_class(fresh(), plain_class)) X(ANY | CLASS, FROZEN(rb_define_class(fresh(), rb_cObject))) \
    X(ANY | CLASS, rb_define_class(fresh(), rb_eTypeError)) X(ANY, rb_singleton_class(rb_define_module(fresh()))) \
    X(ANY | MODULE, rb_define_module(fresh())) X(ANY | MODULE, FROZEN(rb_define_module(fresh()))) \
    X(ANY, rb_exc_new_cstr(rb_eIOError, "oh")) X(ANY, rb_obj_alloc(rb_eIOError)) \
    X(ANY | RECORD, point()) X(RECORD, FROZEN(point())) X(ANY | RECORD, holding_itself(point())) \
    X(ANY | DATA, Data_Wrap_Struct(box_class, 0, 0, &payload)) \
    X(ANY | DATA, TypedData_Wrap_Struct(box_class, &base_type, &payload)) \
    X(ANY | DATA, TypedData_Wrap_Struct(box_class, &child_type, &payload)) \
    X(ANY, rb_proc_new(first_argument, INT2FIX(9))) \
    X(INDEX, INT2FIX(-4)) X(INDEX, INT2FIX(-3)) X(INDEX | SIZE, INT2FIX(-1)) X(INDEX | SIZE, INT2FIX(0)) \
    X(INDEX | SIZE, INT2FIX(1)) X(INDEX | SIZE, INT2FIX(3)) X(INDEX, INT2FIX(4)) X(INDEX, INT2FIX(25)) \
    X(TEXT, Qnil) X(TEXT, S("")) X(TEXT, S("abc"))

#define DESCRIBE(sets, value) {sets, #value},
static const struct { int sets; const char *name; } samples[] = {SAMPLES(DESCRIBE)};
#define SAMPLE_COUNT ((int)(sizeof samples / sizeof *samples))

/* A new one each time, so that no call sees what another did. */
static inline VALUE sample(int index) {
#define MAKE(sets, value) if (index-- == 0) return value;
    SAMPLES(MAKE)
    return Qnil;
}

static inline void show(VALUE value, int depth);

static inline int show_entry(VALUE key, VALUE value, VALUE depth) {
    show(key, (int)depth);
    putchar('>');
    show(value, (int)depth);
    putchar(',');
    return ST_CONTINUE;
}

static inline void show_bytes(VALUE string) {
    const unsigned char *bytes = (const unsigned char *)RSTRING_PTR(string);
    for (long i = 0, length = RSTRING_LEN(string); i < length; i++) printf(bytes[i] < 32 || bytes[i] > 126 ? "<%02x>" : "%c", bytes[i]);
}

static inline void show(VALUE value, int depth) {
    int type = TYPE(value);
    if (type == T_NIL || type == T_TRUE || type == T_FALSE) fputs(type == T_NIL ? "nil" : value ? "true" : "false", stdout);
    else if (type == T_FIXNUM) printf("%ld", FIX2LONG(value));
    else if (type == T_BIGNUM) printf("big %.0f", NUM2DBL(value));
    else if (type == T_FLOAT) printf("float %.17g", NUM2DBL(value));
    else if (type == T_SYMBOL) printf(":%s", rb_id2name(SYM2ID(value)));
    else if (type == T_CLASS || type == T_MODULE) printf("%s %s", type == T_CLASS ? "class" : "module", rb_class2name(value));
    else printf("%s%s", OBJ_FROZEN(value) ? "frozen " : "", rb_obj_classname(value));
    if (depth == 2 || (type != T_STRING && type != T_ARRAY && type != T_HASH && type != T_STRUCT)) return;
    putchar('(');
    if (type == T_STRING) show_bytes(value);
    if (type == T_HASH) rb_hash_foreach(value, show_entry, (VALUE)depth + 1);
    for (long i = 0; i < (type == T_ARRAY ? RARRAY_LEN(value) : type == T_STRUCT ? 2 : 0); i++) {
        show(type == T_ARRAY ? rb_ary_entry(value, i) : rb_struct_aref(value, INT2FIX(i)), depth + 1);
        putchar(',');
    }
    putchar(')');
}

static inline VALUE a_string(VALUE self) { return (void)self, S("quack"); }
static inline VALUE an_array(VALUE self) { return (void)self, three(rb_ary_new()); }
static inline VALUE an_integer(VALUE self) { return (void)self, INT2FIX(1); }
static inline VALUE a_float(VALUE self) { return (void)self, DBL2NUM(2.5); }
static inline VALUE a_symbol(VALUE self) { return (void)self, SYM("wrong"); }

/* A Duck converts itself to anything, and a Liar gives the wrong type when it is asked to. */
static inline void define_sample_classes(void) {
    static const char *const conversions[] = {"to_str", "to_s", "inspect", "to_ary", "to_int", "to_f"};
    VALUE (*const answers[])(VALUE) = {a_string, a_string, a_string, an_array, an_integer, a_float};
    text_class = rb_define_class("Text", rb_cString);
    list_class = rb_define_class("List", rb_cArray);
    table_class = rb_define_class("Table", rb_cHash);
    plain_class = rb_define_class("Plain", rb_cObject);
    box_class = rb_define_class("Box", rb_cObject);
    rb_undef_alloc_func(box_class);
    duck_class = rb_define_class("Duck", rb_cObject);
    liar_class = rb_define_class("Liar", rb_cObject);
    point_class = rb_struct_define("Point", "x", "y", NULL);
    mixin = rb_define_module("Mixin");
    rb_define_method(mixin, "mixed", an_integer, 0);
    for (int i = 0; i < 6; i++) {
        rb_define_method(duck_class, conversions[i], answers[i], 0);
        if (i != 2) rb_define_method(liar_class, conversions[i], a_symbol, 0);
    }
}
