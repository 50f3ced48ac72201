// The last reference is spilled, and its slot is never loaded again while its bytes are in use.
// case: -O2
// expect finding: use-after-free missing-guard
// case: -D FIXED
// expect output: spilled 60
#include <ruby.h>

#define EACH(X) X(a) X(b) X(c) X(d) X(e) X(f) X(g) X(h) X(i) X(j) X(k) X(l) X(m) X(n) X(o) X(p) X(q) X(r) X(s) X(t)
#define MAKE(name) VALUE name = rb_str_new_cstr(#name);
#define GROW(name) rb_str_cat_cstr(name, "+");
#define MEASURE(name) +RSTRING_LEN(name)

static volatile int rounds = 2;

// The others are used in a loop, so they have the better claim to the registers.
__attribute__((noinline)) static void crowd(void) {
    VALUE victim = rb_str_new_cstr("spilled");
    EACH(MAKE)
    for (int round = 0; round < rounds; round++) {
        EACH(GROW)
    }
    const char *bytes = RSTRING_PTR(victim);
    rb_ary_new();
    printf("%s %ld\n", bytes, 0 EACH(MEASURE));
#ifdef FIXED
    RB_GC_GUARD(victim);
#endif
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    crowd();
    return ruby_cleanup(0);
}
