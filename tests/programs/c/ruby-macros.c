// The everyday macros of ruby.h, in a program that also runs under Ruby 3.1.
#include <ruby.h>
#include <ruby/st.h>

struct pair {
    VALUE first;
    long count;
};

// Ruby 1.8 calls an untyped dmark even before there is a struct.
static void pair_mark(void *data) {
    if (data) rb_gc_mark(((struct pair *)data)->first);
}

static const rb_data_type_t pair_type = {
    .wrap_struct_name = "pair",
    .function = {.dmark = pair_mark, .dfree = RUBY_TYPED_DEFAULT_FREE},
    .flags = RUBY_TYPED_FREE_IMMEDIATELY | RUBY_TYPED_WB_PROTECTED,
};

static void show(VALUE string) {
    puts(StringValueCStr(string));
    RB_GC_GUARD(string);
}

static void attempt(VALUE (*function)(VALUE), VALUE argument, int with_message) {
    int state;
    rb_protect(function, argument, &state);
    puts(state ? rb_obj_classname(rb_errinfo()) : "no error");
    if (state && with_message) show(rb_funcall(rb_errinfo(), rb_intern("message"), 0));
    rb_set_errinfo(Qnil);
}

static VALUE to_int(VALUE value) { return INT2NUM(NUM2INT(value)); }
static VALUE to_text(VALUE value) { return INT2FIX(*StringValueCStr(value)); }
static VALUE call_bare(VALUE self) { return rb_funcall(self, rb_intern("scan"), 0); }
static VALUE complain(VALUE value) { rb_raise(rb_eArgError, "%" PRIsVALUE " or %+" PRIsVALUE, value, value); }

static void numbers(void) {
    printf("%ld %d %d %d %d\n", FIX2LONG(INT2FIX(-5)), NUM2INT(INT2NUM(INT_MIN)), FIXNUM_P(LONG2NUM(LONG_MAX)),
           NUM2LONG(LONG2NUM(LONG_MIN)) == LONG_MIN, RB_INTEGER_TYPE_P(ULL2NUM(ULLONG_MAX)));
    printf("%lld %llu %u %zu %g\n", NUM2LL(LL2NUM(-(1LL << 62) - 1)), NUM2ULL(ULL2NUM(ULLONG_MAX)), NUM2UINT(UINT2NUM(UINT_MAX)),
           (size_t)NUM2SIZET(SIZET2NUM(7)), NUM2DBL(DBL2NUM(1.5)));
    attempt(to_int, LL2NUM(1LL << 31), 0);
    attempt(to_int, Qnil, 0);
}

static void strings(void) {
    VALUE sum = rb_str_plus(rb_str_new_cstr("ab"), rb_str_new_literal("cd"));
    VALUE symbol = rb_str_intern(sum);
    printf("%ld %d %d %d %d\n", RSTRING_LEN(sum), TYPE(sum) == T_STRING, SYMBOL_P(symbol), CLASS_OF(sum) == rb_cString,
           RTEST(rb_str_equal(sum, rb_sym2str(symbol))));
    show(rb_str_catf(rb_sprintf("%d %.1f %" PRIsVALUE, 1, 2.5, sum), " %+" PRIsVALUE, symbol));
    OBJ_FREEZE(sum);
    printf("%d %d\n", OBJ_FROZEN(sum) != 0, OBJ_FROZEN(rb_str_dup(sum)) != 0);
    attempt(to_text, INT2FIX(1), 1);
    attempt(to_text, rb_str_new("a\0b", 3), 1);
    attempt(complain, sum, 1);
}

static VALUE scan(int argc, VALUE *argv, VALUE self) {
    VALUE first, optional, rest, last;
    int count = rb_scan_args(argc, argv, "11*1", &first, &optional, &rest, &last);
    return rb_sprintf("%d: %d %+" PRIsVALUE " %ld %d", count, FIX2INT(first), optional, RARRAY_LEN(rest), FIX2INT(last));
}

static void arrays_and_methods(VALUE klass) {
    VALUE array = rb_assoc_new(INT2FIX(2), Qnil), self = rb_obj_alloc(klass);
    RARRAY_ASET(array, 1, INT2FIX(3));
    rb_ary_concat(rb_ary_unshift(array, INT2FIX(1)), array);
    printf("%ld %d %d\n", RARRAY_LEN(array), FIX2INT(RARRAY_AREF(array, 3)), FIX2INT(RARRAY_CONST_PTR(array)[2]));
    rb_define_method(klass, "scan", RUBY_METHOD_FUNC(scan), -1);
    show(rb_funcall(self, rb_intern("scan"), 2, INT2FIX(8), INT2FIX(9)));
    show(rb_funcallv(self, rb_intern("scan"), 6, RARRAY_CONST_PTR(array)));
    attempt(call_bare, self, 1);
    RB_GC_GUARD(array);
}

static void structs(VALUE klass) {
    struct pair *pair, *again;
    VALUE typed = TypedData_Make_Struct(klass, struct pair, &pair_type, pair);
    VALUE plain = Data_Wrap_Struct(klass, pair_mark, RUBY_DEFAULT_FREE, NULL);
    RB_OBJ_WRITE(typed, &pair->first, rb_str_new_cstr("kept"));
    again = ZALLOC(struct pair);
    again->count = 4;
    DATA_PTR(plain) = again;
    rb_gc();
    TypedData_Get_Struct(typed, struct pair, &pair_type, again);
    show(again->first);
    Data_Get_Struct(plain, struct pair, again);
    printf("%ld %d %d %s\n", again->count, RTYPEDDATA_DATA(typed) == pair, RTYPEDDATA_P(plain), RTYPEDDATA_TYPE(typed)->wrap_struct_name);
    RB_GC_GUARD(plain);
    RB_GC_GUARD(typed);
}

static int add(st_data_t key, st_data_t value, st_data_t total) {
    *(long *)total += (long)(key * value);
    return ST_CONTINUE;
}

static void memory(void) {
    long *few = ALLOCA_N(long, 2), *many = ALLOC_N(long, 1), total = 0;
    st_table *table = st_init_numtable();
    few[0] = 3;
    few[1] = 5;
    REALLOC_N(many, long, 2);
    MEMCPY(many, few, long, 2);
    st_insert(table, many[0], 10);
    st_insert(table, many[1], 100);
    st_foreach(table, add, (st_data_t)&total);
    printf("%d %ld\n", (int)table->num_entries, total);
    st_free_table(table);
    xfree(many);
}

int main(int argc, char **argv) {
    ruby_sysinit(&argc, &argv);
    RUBY_INIT_STACK;
    ruby_init();
    numbers();
    strings();
    arrays_and_methods(rb_define_class("Scanner", rb_cObject));
    structs(rb_define_class("Pair", rb_cObject));
    memory();
    return ruby_cleanup(0);
}

// expect output: -5 -2147483648 0 1 1
// expect output: -4611686018427387905 18446744073709551615 4294967295 7 1.5
// expect output: RangeError
// expect output: TypeError
// expect output: 4 1 1 1 1
// expect output: 1 2.5 abcd :abcd
// expect output: 1 0
// expect output: TypeError
// expect output: no implicit conversion of Integer into String
// expect output: ArgumentError
// expect output: string contains null byte
// expect output: ArgumentError
// expect output: abcd or "abcd"
// expect output: 6 1 3
// expect output: 2: 8 nil 0 9
// expect output: 6: 1 2 3 3
// expect output: ArgumentError
// expect output: wrong number of arguments (given 0, expected 2+)
// expect output: kept
// expect output: 4 1 0 pair
// expect output: 2 530
