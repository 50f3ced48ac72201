/* Uses of a long Array, String or text that must take linear time. Each would take minutes if a step cost the whole length. */
#include <ruby.h>

#define LENGTH 400000

int main(void) {
    RUBY_INIT_STACK
    VALUE queue = rb_ary_new(), part, text = rb_str_new(NULL, 0);
    long sum = 0;
    char *at;
    for (long i = 0; i < LENGTH; i++) rb_ary_unshift(queue, INT2FIX(1));
    for (long i = 0; i < LENGTH; i++) rb_ary_push(queue, rb_ary_shift(queue));
    for (long i = 0; i < LENGTH; i++) rb_ary_unshift(queue, rb_ary_pop(queue));
    part = rb_ary_subseq(queue, 0, LENGTH);
    while (RARRAY_LEN(part)) sum += FIX2LONG(rb_ary_shift(part));
    rb_ary_push(queue, INT2FIX(1));
    while (RARRAY_LEN(queue)) sum += FIX2LONG(rb_ary_shift(queue));
    for (long i = 0; i < LENGTH; i++) rb_str_cat_cstr(text, "+1");
    for (at = RSTRING_PTR(text); *at;) sum += strtol(at, &at, 10);
    for (at = RSTRING_PTR(text); (at = strstr(at, "1")); at++) sum += strcmp(at, "+") != 0;
    RB_GC_GUARD(text);
    printf("%ld\n", sum);
}
