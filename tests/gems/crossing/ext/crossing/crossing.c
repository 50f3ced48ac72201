/* Each method takes one way between Ruby and C. */
#include <ruby.h>

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <ruby/encoding.h>
#include <ruby/io.h>
#include <ruby/thread.h>
#include <ruby/version.h>

#define METHOD(name, ...) static VALUE name(__attribute__((unused)) VALUE self, ##__VA_ARGS__)

static long freed;

struct box {
    VALUE item;
};

static void box_mark(void *data) { rb_gc_mark_movable(((struct box *)data)->item); }
static void box_compact(void *data) { ((struct box *)data)->item = rb_gc_location(((struct box *)data)->item); }
static void box_free(void *data) { freed++, xfree(data); }
static size_t box_size(const void *data) { return data ? 100000 : 0; }

static const rb_data_type_t box_type = {
    .wrap_struct_name = "box",
    .function = {.dmark = box_mark, .dfree = box_free, .dsize = box_size, .dcompact = box_compact},
    .flags = RUBY_TYPED_FREE_IMMEDIATELY | RUBY_TYPED_WB_PROTECTED};

static struct box *box_of(VALUE self) { return rb_check_typeddata(self, &box_type); }
static VALUE box_allocate(VALUE klass) { return rb_data_typed_object_zalloc(klass, sizeof(struct box), &box_type); }
static VALUE box_set(VALUE self, VALUE item) { return RB_OBJ_WRITE(self, &box_of(self)->item, item); }
static VALUE box_get(VALUE self) { return box_of(self)->item; }
static VALUE box_inspect(VALUE self) { return rb_sprintf("[%3.1f %s %+" PRIsVALUE " %d]", 1.25, "box", box_get(self), 7); }
static VALUE box_is_nil(VALUE self) { return rb_ary_new_from_args(2, rb_call_super(0, NULL), box_get(self)); }
METHOD(boxes_freed) { return LONG2NUM(freed); }
METHOD(unbox, VALUE box) { return box_get(box); }

METHOD(build) {
#ifdef HAVE_RB_HASH_NEW_CAPA
    VALUE facts = rb_hash_new_capa(2);
#else
    VALUE facts = rb_hash_new();
#endif
    rb_hash_aset(facts, ID2SYM(rb_intern("version")), rb_sprintf("%d.%d", RUBY_API_VERSION_MAJOR, RUBY_API_VERSION_MINOR));
    rb_hash_aset(facts, ID2SYM(rb_intern("long")), INT2FIX(SIZEOF_LONG));
#if defined ONIG_OPTION_IGNORECASE && defined RB_NOGVL_UBF_ASYNC_SAFE && defined INTEGER_PACK_2COMP
    rb_hash_aset(facts, ID2SYM(rb_intern("macros")), Qtrue);
#endif
    assert(rb_hash_aset(facts, ID2SYM(rb_intern("assertions")), Qtrue));
    return facts;
}

METHOD(numbers, VALUE big, VALUE real) {
    VALUE results = rb_ary_new_from_args(2, ULL2NUM(NUM2ULL(big) - 1), DBL2NUM(NUM2DBL(real) * 1e300));
    rb_ary_push(results, rb_rational_new(INT2FIX(2), INT2FIX(6)));
    return rb_ary_push(results, rb_big_mul(big, big));
}

METHOD(upcase_in_place, VALUE string) {
    rb_str_modify(StringValue(string));
    for (char *at = RSTRING_PTR(string); at < RSTRING_END(string); at++) *at = (char)rb_toupper(*at);
    return rb_yield(string);
}

METHOD(seen_after_block, VALUE string) {
    const char *bytes = RSTRING_PTR(string);
    rb_yield(Qnil);
    return INT2FIX(bytes[0]);
}

METHOD(fill, VALUE length) {
    VALUE string = rb_str_buf_new(NUM2LONG(length));
    memset(RSTRING_PTR(string), 'z', NUM2LONG(length));
    rb_str_set_len(string, NUM2LONG(length));
    return rb_enc_associate(string, rb_utf8_encoding());
}

METHOD(swap_ends, VALUE array) {
    VALUE *items = RARRAY_PTR(array), first = items[0];
    items[0] = items[RARRAY_LEN(array) - 1];
    items[RARRAY_LEN(array) - 1] = first;
    return array;
}

METHOD(characters, VALUE string) {
    rb_encoding *encoding = rb_enc_get(string);
    VALUE found = rb_ary_new_from_args(1, rb_str_new_cstr(rb_enc_name(encoding)));
    for (int at = 0, length; at < RSTRING_LEN(string); at += length) {
        rb_ary_push(found, UINT2NUM(rb_enc_codepoint_len(RSTRING_PTR(string) + at, RSTRING_END(string), &length, encoding)));
    }
    return rb_ary_push(found, OBJ_FROZEN(string) ? Qtrue : Qfalse);
}

static VALUE arguments(int count, VALUE *values, VALUE self) {
    VALUE first, second, rest, options, block, size;
    ID name = rb_intern("size");
    rb_scan_args(count, values, "11*:&", &first, &second, &rest, &options, &block);
    rb_get_kwargs(options, &name, 0, 1, &size);
    return (void)self, rb_ary_new_from_args(5, first, second, rest, size == Qundef ? Qnil : size, rb_obj_is_proc(block));
}

METHOD(seven, VALUE a, VALUE b, VALUE c, VALUE d, VALUE e, VALUE f, VALUE g) { return rb_ary_new_from_args(7, g, f, e, d, c, b, a); }

static VALUE count_to(VALUE self, VALUE limit) {
    RETURN_ENUMERATOR(self, 1, &limit);
    for (long i = 1; i <= NUM2LONG(limit); i++) rb_yield(rb_sprintf("%ld", i));
    return limit;
}

static VALUE add_up(RB_BLOCK_CALL_FUNC_ARGLIST(item, total)) {
    (void)argc, (void)argv, (void)blockarg;
    if ((*(long *)total += NUM2LONG(item)) > 10) rb_iter_break();
    return Qnil;
}

METHOD(sum_past_ten, VALUE items) {
    long total = 0;
    rb_block_call(items, rb_intern("each"), 0, NULL, add_up, (VALUE)&total);
    return LONG2NUM(total);
}

static int invert_pair(VALUE key, VALUE value, VALUE into) { return rb_hash_aset(into, value, key), ST_CONTINUE; }

METHOD(invert, VALUE hash) {
    VALUE inverted = rb_hash_new();
    rb_hash_foreach(hash, invert_pair, inverted);
    return inverted;
}

static VALUE note(VALUE log) { return rb_ary_push(log, rb_str_new_cstr("ensured")); }
METHOD(ensured, VALUE log) { return rb_ensure(rb_yield, log, note, log); }

METHOD(protected) {
    int state;
    VALUE result = rb_protect(rb_yield, Qnil, &state), error = rb_errinfo();
    rb_set_errinfo(Qnil);
    return state ? error : result;
}

METHOD(throw_up, VALUE value) { rb_throw("up", value); }
METHOD(fail, VALUE path) { return open(StringValueCStr(path), O_RDONLY) < 0 ? (rb_sys_fail("open"), Qnil) : Qfalse; }

METHOD(point, VALUE x) {
    VALUE moment = rb_time_new(86400, 5);
    return rb_struct_new(rb_struct_define(NULL, "x", "at", NULL), x, rb_funcall(moment, rb_intern("utc"), 0));
}

METHOD(write_directly, VALUE io, VALUE text) {
    ssize_t written = write(NUM2INT(rb_funcall(io, rb_intern("fileno"), 0)), RSTRING_PTR(text), RSTRING_LEN(text));
    rb_io_write(io, text);
    return SSIZET2NUM(written);
}

static void *read_byte(void *descriptor) {
    unsigned char byte;
    return read(*(int *)descriptor, &byte, 1) == 1 ? (void *)(long)byte : NULL;
}

METHOD(wait_for_byte, VALUE number) {
    int descriptor = NUM2INT(number);
    return LONG2NUM((long)rb_thread_call_without_gvl(read_byte, &descriptor, RUBY_UBF_IO, NULL));
}

METHOD(readiness, VALUE number) {
    struct pollfd watched = {NUM2INT(number), POLLIN, 0};
    fd_set set;
    FD_ZERO(&set);
    FD_SET(watched.fd, &set);
    int polled = poll(&watched, 1, 0), selected = select(watched.fd + 1, &set, NULL, NULL, &(struct timeval){0, 1000});
    return rb_sprintf("%d %d %d %d", polled, watched.revents, selected, !!FD_ISSET(watched.fd, &set));
}

/* The digits hide it from any scan. */
METHOD(address_of, VALUE object) { return rb_sprintf("%lx", (unsigned long)object); }

/* Only the block holds the String when rb_protect calls back, and nothing has allocated since it was made. */
static VALUE take_first(VALUE block) {
    VALUE first = *(VALUE *)block;
    free((void *)block);
    return first;
}

METHOD(handed_on) {
    VALUE *block = malloc(sizeof *block);
    *block = rb_str_new_cstr("handed on");
    return rb_protect(take_first, (VALUE)block, NULL);
}

VALUE posix_match(VALUE self, VALUE text);

METHOD(descend, VALUE depth) { return rb_funcall(self, rb_intern("descend"), 1, LONG2NUM(NUM2LONG(depth) + 1)); }

void Init_crossing(void);

void Init_crossing(void) {
    VALUE module = rb_define_module("Crossing"), box = rb_define_class_under(module, "Box", rb_cObject);
    rb_define_alloc_func(box, box_allocate);
    rb_define_method(box, "initialize", box_set, 1);
    rb_define_method(box, "item=", box_set, 1);
    rb_define_method(box, "item", box_get, 0);
    rb_define_method(box, "inspect", box_inspect, 0);
    rb_define_method(box, "nil?", box_is_nil, 0);
#define DEFINE(name, arity) rb_define_module_function(module, #name, name, arity)
    DEFINE(boxes_freed, 0), DEFINE(unbox, 1), DEFINE(build, 0), DEFINE(numbers, 2), DEFINE(upcase_in_place, 1);
    DEFINE(seen_after_block, 1), DEFINE(fill, 1), DEFINE(swap_ends, 1), DEFINE(characters, 1), DEFINE(arguments, -1);
    DEFINE(seven, 7), DEFINE(count_to, 1), DEFINE(sum_past_ten, 1), DEFINE(invert, 1), DEFINE(ensured, 1);
    DEFINE(protected, 0), DEFINE(throw_up, 1), DEFINE(fail, 1), DEFINE(point, 1), DEFINE(write_directly, 2);
    DEFINE(wait_for_byte, 1), DEFINE(posix_match, 1), DEFINE(descend, 1), DEFINE(readiness, 1);
    DEFINE(address_of, 1), DEFINE(handed_on, 0);
}
