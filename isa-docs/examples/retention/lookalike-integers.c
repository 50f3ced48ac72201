// Fills a frame with random 32-bit words, some of which keep a dead list alive on 32-bit machines.
//
// The words fall in the 256 KiB below a malloc'd block, where ruby18 has its heap. A larger heap
// would be hit by words of any size. On a 64-bit machine they are all too small to be addresses.
//
// case: -D FIXED
// expect output: the list was freed
// case:
// expect finding: false-retention integer
#include <ruby.h>
#include <stdio.h>
#include <stdint.h>
#include <stdlib.h>

enum { LENGTH = 600, WORDS = 128 };

static VALUE list; // a root

// The list grows at its end, so that stale words lead to little of it.
__attribute__((noinline)) static void build_list(void) {
    VALUE last = list = rs_object_new(Qnil, Qnil, Qnil);
    for (int count = 1; count < LENGTH; count++) {
        VALUE node = rs_object_new(Qnil, Qnil, Qnil);
        rs_set_field(last, 0, node);
        last = node;
    }
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    rb_gc_register_address(&list);
    unsigned long *block = malloc(WORDS * sizeof *block);
    build_list();
    list = Qnil;
#ifdef FIXED
    volatile unsigned long *table = block; // a malloc'd block is not scanned
#else
    volatile unsigned long table[WORDS]; // BUG: the scan takes any word here for a reference
#endif
    uint32_t random = 29;
    for (int i = 0; i < WORDS; i++) {
        random = random * 1664525 + 1013904223;
        table[i] = (uint32_t)((uintptr_t)block - (random >> 14 & 0x3fffc));
    }
    rb_gc();
    // The runtime has under 100 objects of its own.
    puts(rs_gc_stat("live") < 175 ? "the list was freed" : "the list was kept");
    return ruby_cleanup(0);
}
