/* Counts the words of a text, whatever their case. Its tests pass, and it has a collector bug.
 * With -D FIXED it has none. */
#include <ruby.h>

static void add(VALUE counts, VALUE word) {
    rb_hash_aset(counts, word, LONG2NUM(NUM2LONG(rb_hash_lookup2(counts, word, INT2FIX(0))) + 1));
}

static VALUE words(VALUE self, VALUE text) {
    (void)self;
    VALUE counts = rb_hash_new();
    VALUE lower = rb_funcall(StringValue(text), rb_intern("downcase"), 0);
    const char *at = RSTRING_PTR(lower), *end = RSTRING_END(lower);
    while (at < end) {
        const char *start = at;
        while (at < end && rb_isalpha(*at)) at++;
        if (at > start) add(counts, rb_usascii_str_new(start, at - start));
        at++;
    }
#ifdef FIXED
    RB_GC_GUARD(lower);
#endif
    return counts;
}

void Init_tally(void);

void Init_tally(void) { rb_define_module_function(rb_define_module("Tally"), "words", words, 1); }
