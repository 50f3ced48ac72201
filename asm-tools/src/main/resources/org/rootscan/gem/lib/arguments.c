/* Variable arguments, in both directions.
 *
 * Defines: rb_funcall rb_yield_values rb_yield_block rb_ary_new_from_args rb_struct_new rb_get_kwargs
 * rb_scan_args rb_scan_args_kw */
#include <ruby.h>

#define GATHER(values, count, last) \
    VALUE *values = ALLOCA_N(VALUE, count); \
    va_list list; \
    va_start(list, last); \
    for (long i = 0; i < count; i++) values[i] = va_arg(list, VALUE); \
    va_end(list)

VALUE rb_funcall(VALUE receiver, ID name, int count, ...) {
    GATHER(values, count, count);
    return rb_funcallv(receiver, name, count, values);
}

VALUE rb_yield_values(int count, ...) {
    GATHER(values, count, count);
    return rb_yield_values2(count, values);
}

VALUE rb_yield_block(RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data)) {
    (void)yielded, (void)data, (void)blockarg;
    return rb_yield_values_kw(argc, argv, rb_keyword_given_p());
}

VALUE rb_ary_new_from_args(long count, ...) {
    GATHER(values, count, count);
    return rb_ary_new_from_values(count, values);
}

VALUE rb_struct_new(VALUE klass, ...) {
    long count = RARRAY_LEN(rb_struct_s_members(klass));
    GATHER(values, count, klass);
    return rb_class_new_instance(count, values, klass);
}

int rb_get_kwargs(VALUE hash, const ID *names, int required, int optional, VALUE *values) {
    return rs_get_kwargs(hash, names, required, optional, values, required + (optional < 0 ? -1 - optional : optional));
}

static void give(va_list *places, VALUE value) {
    VALUE *place = va_arg(*places, VALUE *);
    if (place) *place = value;
}

static int digit(const char **format) { return ISDIGIT(**format) ? *(*format)++ - '0' : 0; }

static int sign(const char **format, char wanted) { return **format == wanted && ++*format; }

static int scan(int keywords, int count, const VALUE *values, const char *format, va_list *places) {
    const char *at = format;
    int leading = digit(&at), optional = digit(&at), has_rest = sign(&at, '*'), trailing = digit(&at);
    int has_options = sign(&at, ':'), has_block = sign(&at, '&'), next = 0;
    if (*at) rb_fatal("bad scan arg format: %s", format);
    VALUE options = Qnil;
    if (has_options && count > 0) {
        VALUE last = values[count - 1];
        int given = keywords == RB_SCAN_ARGS_PASS_CALLED_KEYWORDS ? rb_keyword_given_p() : keywords == RB_SCAN_ARGS_KEYWORDS || RB_TYPE_P(last, T_HASH);
        if (given) options = rb_hash_dup(last), count--;
    }
    rb_check_arity(count, leading + trailing, has_rest ? UNLIMITED_ARGUMENTS : leading + optional + trailing);
    while (next < leading) give(places, values[next++]);
    while (optional--) give(places, next < count - trailing ? values[next++] : Qnil);
    if (has_rest) give(places, rb_ary_new_from_values(count - trailing - next, values + next)), next = count - trailing;
    while (next < count) give(places, values[next++]);
    if (has_options) give(places, options);
    if (has_block) give(places, rb_block_given_p() ? rb_block_proc() : Qnil);
    return count;
}

int rb_scan_args(int count, const VALUE *values, const char *format, ...) {
    va_list places;
    va_start(places, format);
    count = scan(RB_SCAN_ARGS_PASS_CALLED_KEYWORDS, count, values, format, &places);
    va_end(places);
    return count;
}

int rb_scan_args_kw(int keywords, int count, const VALUE *values, const char *format, ...) {
    va_list places;
    va_start(places, format);
    count = scan(keywords, count, values, format, &places);
    va_end(places);
    return count;
}
