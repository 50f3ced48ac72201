/* Each function that is named for a cause has that bug. Those that start with sound_ only look as if they had one. */
#include <ruby.h>
#include <ruby/thread.h>

#define METHOD(name, ...) static VALUE name(__attribute__((unused)) VALUE self, ##__VA_ARGS__)
#define APART __attribute__((noinline)) static

APART VALUE text(void) { return rb_str_new(memset(alloca(2000), 'x', 2000), 2000); }

static VALUE first_byte(const char *bytes) {
    rb_ary_new();
    return INT2FIX(*(const volatile char *)bytes);
}

METHOD(missing_guard) { return first_byte(RSTRING_PTR(text())); }
METHOD(embedded_bytes, VALUE array) { return first_byte(RSTRING_PTR(rb_ary_entry(array, 0))); }
METHOD(sound_held_by_ruby, VALUE array) { return first_byte(RSTRING_PTR(rb_ary_entry(array, 0))); }
METHOD(sound_literal) { return first_byte(RSTRING_PTR(rb_str_new_cstr("a literal"))); }

METHOD(stale_buffer_pointer) {
    VALUE copy = rb_str_dup(text());
    const char *bytes = RSTRING_PTR(copy);
    rb_str_modify(copy);
    VALUE result = first_byte(bytes);
    RB_GC_GUARD(copy);
    return result;
}

METHOD(unregistered_global) {
    static VALUE cached;
    return cached ? cached : (cached = text(), Qnil);
}

METHOD(sound_core_class) {
    static VALUE cached;
    return cached ? cached : (cached = rb_path2class("Comparable"));
}

struct pair {
    VALUE marked, forgotten;
    long *lent;
};

static void pair_mark(void *data) { rb_gc_mark(((struct pair *)data)->marked); }
static void lender_free(void *data) { xfree(((struct pair *)data)->lent), xfree(data); }
static void forgetful_free(void *data) { (void)data; }
static VALUE remembered;
static void forget(void *data) { (void)data, remembered = 0; }

#define TYPE_OF(name, free, more) \
    static const rb_data_type_t name = {.wrap_struct_name = #name, .function = {.dmark = pair_mark, .dfree = free}, .flags = RUBY_TYPED_FREE_IMMEDIATELY | more}
TYPE_OF(plain, RUBY_DEFAULT_FREE, 0);
TYPE_OF(promising, RUBY_DEFAULT_FREE, RUBY_TYPED_WB_PROTECTED);
TYPE_OF(lender, lender_free, 0);
TYPE_OF(forgetful, forgetful_free, 0);
TYPE_OF(cached, forget, 0);

static VALUE pair_class;
static VALUE make(const rb_data_type_t *type) { return rb_data_typed_object_zalloc(pair_class, sizeof(struct pair), type); }
static struct pair *pair(VALUE object) { return DATA_PTR(object); }

METHOD(new_pair, VALUE protected) { return make(RTEST(protected) ? &promising : &plain); }
METHOD(unmarked_field, VALUE object) { return pair(object)->forgotten ? pair(object)->forgotten : (pair(object)->forgotten = text(), Qnil); }
METHOD(missing_write_barrier, VALUE object) { return pair(object)->marked = text(), Qnil; }
METHOD(lost_block) { return make(&forgetful); }

METHOD(dead_wrapper) {
    static struct pair native;
    return remembered ? remembered : (remembered = TypedData_Wrap_Struct(pair_class, &cached, &native), Qnil);
}

METHOD(borrower) {
    VALUE owner = make(&lender), view = make(&plain);
    pair(owner)->lent = ZALLOC(long);
    pair(view)->lent = pair(owner)->lent;
    RB_GC_GUARD(owner);
    return view;
}

METHOD(unmarked_owner, VALUE view) { return rb_ary_new(), LONG2NUM(*pair(view)->lent); }
METHOD(overrun, VALUE string) { return INT2FIX(RSTRING_PTR(string)[rb_str_capacity(string) + 4]); }

static void *allocate(void *unused) { return rb_ary_new(), unused; }
METHOD(without_gvl) { return rb_thread_call_without_gvl(allocate, NULL, NULL, NULL), Qnil; }

METHOD(crash, VALUE address) { return LONG2NUM(*(volatile long *)NUM2LONG(address)); }

int exotic_function(void);
METHOD(unsupported) { return INT2FIX(exotic_function()); }
METHOD(never_called) { return Qnil; }
METHOD(spin) { for (volatile int turn = 0;; turn = !turn) continue; }

void Init_faulty(void);

void Init_faulty(void) {
    pair_class = rb_define_class("Pair", rb_cObject);
    rb_undef_alloc_func(pair_class);
#define DEFINE(name, arity) rb_define_global_function(#name, name, arity)
    DEFINE(missing_guard, 0), DEFINE(embedded_bytes, 1), DEFINE(sound_held_by_ruby, 1), DEFINE(sound_literal, 0);
    DEFINE(stale_buffer_pointer, 0), DEFINE(unregistered_global, 0), DEFINE(sound_core_class, 0), DEFINE(new_pair, 1);
    DEFINE(unmarked_field, 1), DEFINE(missing_write_barrier, 1), DEFINE(lost_block, 0), DEFINE(dead_wrapper, 0);
    DEFINE(borrower, 0), DEFINE(unmarked_owner, 1), DEFINE(overrun, 1), DEFINE(without_gvl, 0), DEFINE(crash, 1);
    DEFINE(unsupported, 0), DEFINE(never_called, 0), DEFINE(spin, 0);
}
