// Keeps the only reference after a short in a packed struct, so that it straddles two words.
//
// The collector scans m68k's stack a second time, 2 bytes off, so the program works there until
// `--gc ruby18,shifted-pass=off` takes that away. No other machine has that second pass.
//
// case: -D FIXED
// expect output: between two shorts
// case: -m m68k --gc ruby18,stress=on
// expect output: between two shorts
// case: -m m68k --gc ruby18,shifted-pass=off
// expect finding: use-after-free misaligned-stack-word
#include <ruby.h>
#include <stdio.h>

struct __attribute__((packed, aligned(sizeof(VALUE)))) window {
#ifdef FIXED
    VALUE title; // the word first, on a word boundary
    short width;
#else
    short width;
    VALUE title; // BUG: 2 bytes off a word boundary
#endif
    short height;
};

// Passing its address keeps the compiler from taking the struct apart.
__attribute__((noinline)) void draw(struct window *window) {
    rb_ary_new(); // other work, which may collect
    puts(RSTRING_PTR(window->title));
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    struct window window = {.width = 640, .height = 480};
    window.title = rb_str_new_cstr("between two shorts");
    draw(&window);
    return ruby_cleanup(0);
}
