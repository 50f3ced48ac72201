// Keeps the only reference XORed with another word, as an XOR-linked list does.
//
// One link serves both directions: it holds previous ^ next, which looks like neither.
//
// case: -D FIXED
// expect output: the next item
// case:
// expect finding: use-after-free disguised-pointer
#include <ruby.h>
#include <stdio.h>

static char head; // its address stands for the previous item

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    VALUE next = rb_str_new_cstr("the next item");
    volatile VALUE link = (VALUE)&head ^ next; // BUG: the scan cannot recognise this
    rb_ary_new(); // other work, which may collect
    puts(RSTRING_PTR(link ^ (VALUE)&head));
#ifdef FIXED
    RB_GC_GUARD(next); // a plain copy keeps the String, and pins it
#endif
    return ruby_cleanup(0);
}
