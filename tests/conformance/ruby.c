/* Makes each call of calls.h with each choice of arguments, and prints what came of it and of them.
 * It is a program under rootscan, and an extension under real Ruby. */
#include "samples.h"
#include <stdarg.h>

#define N(value) FIX2LONG(value)
#define C(value) (NIL_P(value) ? NULL : RSTRING_PTR(value))
#define T(truth) ((truth) ? Qtrue : Qfalse)
#define DONE(...) (__VA_ARGS__, Qnil)

static const VALUE trio[] = {INT2FIX(7), Qnil, Qtrue};
static VALUE word = Qnil, payload_root = Qnil;
static volatile VALUE *arguments;
static long *pointer;
static int chosen[3];

static VALUE listed(const char *format, ...) {
    va_list list;
    VALUE text;
    va_start(list, format);
    text = rb_vsprintf(format, list);
    va_end(list);
    return text;
}

static VALUE written_in_place(void) {
    VALUE text = rb_str_buf_new(200);
    memset(RSTRING_PTR(text), 'x', 200);
    rb_str_set_len(text, 30);
    rb_str_modify_expand(text, 5000);
    memset(RSTRING_END(text), 'y', 5000);
    rb_str_set_len(text, 33);
    return text;
}

/* Grows and shrinks at random, and sums up all that it sees on the way. */
static VALUE used_at_both_ends(void) {
    VALUE array = rb_ary_new(), part = rb_ary_new();
    unsigned random = 1, sum = 0;
    for (int i = 0; i < 20000; i++) {
        unsigned choice = ((random = random * 1103515245u + 12345) >> 16) % 200;
        VALUE seen = INT2FIX(0);
        if (choice == 0) seen = rb_ary_pop(part), part = rb_ary_subseq(array, 0, 40);
        else if (choice == 1) seen = rb_ary_delete_at(array, 3);
        else if (choice == 2) seen = rb_ary_shift(part);
        else if (choice < (i / 2000 % 2 ? 80 : 130)) (choice % 2 ? rb_ary_push : rb_ary_unshift)(array, INT2FIX(i));
        else seen = (choice % 3 ? rb_ary_shift : rb_ary_pop)(array);
        sum = sum * 31 + (NIL_P(seen) ? 1 : (unsigned)N(seen));
    }
    return rb_assoc_new(UINT2NUM(sum), LONG2NUM(RARRAY_LEN(array)));
}

static int verdict_for_first(VALUE key, VALUE value, VALUE verdict) { return (void)value, RB_TYPE_P(key, T_STRING) ? (int)verdict : ST_CONTINUE; }
static int differ(st_data_t a, st_data_t b) { return a % 10 != b % 10; }
static st_index_t last_digit(st_data_t key) { return key % 10; }
static const struct st_hash_type by_last_digit = {differ, last_digit};

static int note_entry(st_data_t key, st_data_t value, st_data_t notes) {
    rb_ary_push(rb_ary_push(notes, LONG2NUM(key)), LONG2NUM(value));
    return key % 3 ? ST_CONTINUE : ST_DELETE;
}

static VALUE table_of(st_table *table) {
    VALUE notes = rb_ary_new();
    for (st_data_t i = 0; i < 90; i++) rb_ary_push(notes, INT2FIX(st_insert(table, i * 37 % 83, i)));
    for (st_data_t i = 80; i < 86; i++) {
        st_data_t key = i, value = 9;
        rb_ary_push(notes, INT2FIX(st_lookup(table, key, &value)));
        rb_ary_push(notes, INT2FIX(st_delete(table, &key, &value)));
        note_entry(key, value, notes);
    }
    st_add_direct(table, 1001, 1);
    for (int i = 0; i < 2; i++) rb_ary_push(notes, INT2FIX(st_foreach(table, note_entry, notes)));
    st_free_table(table);
    return notes;
}

static VALUE table_of_strings(st_table *table) {
    char key[] = "key";
    st_data_t value = 0;
    st_insert(table, (st_data_t)"", 1);
    st_insert(table, (st_data_t)"key", 2);
    st_lookup(table, (st_data_t)key, &value);
    st_free_table(table);
    return LONG2NUM(value);
}

static VALUE builtin_ancestry(void) {
    VALUE errors[] = {rb_eException, rb_eNoMemError, rb_eStandardError, rb_eSysStackError, rb_eRuntimeError, rb_eFrozenError,
                      rb_eArgError, rb_eTypeError, rb_eIndexError, rb_eRangeError, rb_eNameError, rb_eNoMethodError,
                      rb_eIOError, rb_eSystemCallError, rb_eThreadError};
    VALUE notes = rb_ary_new_from_args(19, rb_cObject, rb_cModule, rb_cClass, rb_mKernel, rb_mGC, rb_cNilClass, rb_cTrueClass,
                                       rb_cFalseClass, rb_cSymbol, rb_cInteger, rb_cFloat, rb_cString, rb_cArray, rb_cHash,
                                       rb_cStruct, rb_cRegexp, rb_cMatch, rb_cFile, rb_cThread);
    for (int i = 0; i < 15; i++) {
        rb_ary_push(notes, errors[i]);
        for (int j = 0; j < 15; j++) rb_ary_push(notes, INT2FIX(RTEST(rb_obj_is_kind_of(rb_obj_alloc(errors[i]), errors[j]))));
    }
    return notes;
}

static VALUE scanned(int argc, const char *format) {
    VALUE a = Qfalse, b = Qfalse, c = Qfalse;
    int count = (rb_scan_args)(argc, trio, format, &a, &b, &c);
    return rb_ary_new_from_args(4, INT2FIX(count), a, b, c);
}

static VALUE message_of(VALUE exception) { return rb_funcall(exception, rb_intern("message"), 0); }
static VALUE fails(VALUE klass) { rb_raise(klass, "failed"); }
static VALUE rescued(VALUE data, VALUE exception) { return rb_ary_new_from_args(3, data, message_of(exception), rb_errinfo()); }
static VALUE thread_body(void *data) { return T(data == NULL); }

static VALUE jumped_on(void) {
    int state;
    rb_protect(fails, rb_eIOError, &state);
    rb_jump_tag(state);
}

static int freed(void *block) {
    int made = block != NULL;
    ruby_xfree(block);
    return made;
}

#define ONE(first, ...) ROW(first, NONE, NONE, #__VA_ARGS__, __VA_ARGS__)
#define TWO(first, second, ...) ROW(first, second, NONE, #__VA_ARGS__, __VA_ARGS__)
#define CALL(first, second, third, ...) ROW(first, second, third, #__VA_ARGS__, __VA_ARGS__)
#define PASTE(a, b) a##b
#define NAME(line) PASTE(call_, line)

#define ROW(first, second, third, text, ...) \
    static VALUE NAME(__LINE__)(VALUE result) { \
        VALUE a = arguments[0], b = arguments[1], c = arguments[2]; \
        result = (__VA_ARGS__); \
        arguments[0] = a; \
        return (void)b, (void)c, result; \
    }
#include "calls.h"
#undef ROW

#define ROW(first, second, third, text, ...) {{first, second, third}, text, NAME(__LINE__)},
static const struct call { int sets[3]; const char *text; VALUE (*make)(VALUE); } calls[] = {
#include "calls.h"
};

/* A line is the call, its arguments, its outcome and the first argument afterwards, between tabs. */
static void try_one(const struct call *call) {
    volatile VALUE values[3];
    VALUE result, error;
    int state;
    printf("%s\t", call->text);
    for (int i = 0; i < 3; i++) {
        values[i] = sample(chosen[i]);
        if (chosen[i]) printf("%c=%s ", 'a' + i, samples[chosen[i]].name);
    }
    arguments = values;
    result = rb_protect(call->make, Qnil, &state);
    error = rb_errinfo();
    rb_set_errinfo(Qnil);
    fputs(state ? "\traises " : "\t", stdout);
    show(state ? error : result, 0);
    putchar('\t');
    show(values[0], 0);
    putchar('\n');
}

static void try_all(const struct call *call, int argument) {
    if (argument == 3) try_one(call);
    for (int i = 0; argument < 3 && i < SAMPLE_COUNT; i++) {
        chosen[argument] = i;
        if (samples[i].sets & call->sets[argument]) try_all(call, argument + 1);
    }
}

void Init_conformance(void) {
    rb_global_variable(&word);
    define_sample_classes();
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) try_all(&calls[i], 0);
    fflush(stdout);
}

#ifdef __ROOTSCAN__
int main(void) {
    RUBY_INIT_STACK
    ruby_init();
    Init_conformance();
}
#endif
