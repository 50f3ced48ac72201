// Correct code that keeps its references in every kind of place that a compiler has for them.
// case:
// expect output: spills abcdefghijklmnopqrst
// expect output: arguments 0123456789
// expect output: varargs 12345678
// expect output: by value 30123
// expect output: vla 0 01 012 0123
// expect output: rotated 201
// expect output: setjmp 78
// expect output: union 5
// case:
// expect finding: none
#include <ruby.h>
#include <setjmp.h>
#include <stdarg.h>

#define APART __attribute__((noinline)) static
#define EACH(X) X(a) X(b) X(c) X(d) X(e) X(f) X(g) X(h) X(i) X(j) X(k) X(l) X(m) X(n) X(o) X(p) X(q) X(r) X(s) X(t)

static volatile int four = 4;

APART VALUE digit(int n) { return rb_sprintf("%d", n); }

static void show(const char *what, VALUE string) { printf("%s %s\n", what, StringValueCStr(string)); }

APART VALUE spills(void) {
#define MAKE(name) VALUE name = rb_str_new_cstr(#name);
#define APPEND(name) rb_str_append(all, name);
    EACH(MAKE)
    VALUE all = rb_str_new(0, 0);
    EACH(APPEND)
    return all;
}

APART VALUE arguments(VALUE a, VALUE b, VALUE c, VALUE d, VALUE e, VALUE f, VALUE g, VALUE h, VALUE i, VALUE j) {
    VALUE head = rb_str_plus(rb_str_plus(rb_str_plus(a, b), rb_str_plus(c, d)), rb_str_plus(e, f));
    return rb_str_plus(head, rb_str_plus(rb_str_plus(g, h), rb_str_plus(i, j)));
}

APART VALUE join(int count, ...) {
    VALUE all = rb_str_new(0, 0);
    va_list rest;
    va_start(rest, count);
    while (count--) all = rb_str_plus(all, va_arg(rest, VALUE));
    va_end(rest);
    return all;
}

struct two { VALUE left, right; };
struct many { char tag; VALUE items[3]; double weight; struct two ends; };

APART struct two swapped(struct two pair) {
    rb_ary_new();
    return (struct two){pair.right, pair.left};
}

APART struct many gather(struct two ends) {
    struct many all = {'m', {digit(0), digit(1), digit(2)}, 0.5, swapped(ends)};
    rb_ary_new();
    return all;
}

APART VALUE flatten(struct many all) {
    struct many copy = all;
    rb_ary_new();
    return join(5, copy.ends.left, copy.items[0], copy.items[1], all.items[2], all.ends.right);
}

APART VALUE rows(int count) {
    VALUE all = rb_str_new(0, 0);
    for (int length = 1; length <= count; length++) {
        VALUE row[length];
        for (int i = 0; i < length; i++) row[i] = digit(i);
        if (length > 1) rb_str_cat_cstr(all, " ");
        for (VALUE *at = row; at < row + length; at++) all = rb_str_plus(all, *at);
    }
    return all;
}

APART VALUE rotated(int turns) {
    VALUE a = digit(0), b = digit(1), c = digit(2);
    while (turns--) {
        VALUE first = rb_str_dup(a);
        a = b, b = c, c = first;
    }
    return join(3, a, b, c);
}

APART void bail(jmp_buf to, int depth) {
    VALUE mine = digit(depth);
    if (depth == 0) longjmp(to, 1);
    bail(to, depth - 1);
    rb_str_dup(mine);
}

// Only the jump leads to the next use of `before`.
APART VALUE jumps(void) {
    jmp_buf back;
    VALUE before = digit(7);
    volatile VALUE after = Qnil;
    if (setjmp(back)) return rb_str_plus(rb_str_dup(before), after);
    after = digit(8);
    bail(back, 3 * four);
    abort();
}

APART VALUE through_union(void) {
    union { VALUE value; void *pointer; unsigned char bytes[sizeof(VALUE)]; } from, to;
    from.value = digit(5);
    memcpy(to.bytes, &from.pointer, sizeof to);
    rb_ary_new();
    return to.value;
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    show("spills", spills());
    show("arguments", arguments(digit(0), digit(1), digit(2), digit(3), digit(4), digit(5), digit(6), digit(7),
                                digit(8), digit(9)));
    show("varargs", join(8, digit(1), digit(2), digit(3), digit(4), digit(5), digit(6), digit(7), digit(8)));
    show("by value", flatten(gather((struct two){digit(3), digit(3)})));
    show("vla", rows(four));
    show("rotated", rotated(four + 1));
    show("setjmp", jumps());
    show("union", through_union());
    return ruby_cleanup(0);
}
