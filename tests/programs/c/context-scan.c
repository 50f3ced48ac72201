// A collection on a context's stack scans no stack, nor the memory between that one and the thread's.
// case:
// expect output: freed
// case: -D STATIC_STACK
// expect output: freed
#include <ruby.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

enum { COUNT = 100, STACK_BYTES = 65536 };

static ucontext_t home, away;
static int freed;

// Neither is a root, and each has a place on one side of the thread's stack.
static struct {
    char stack[STACK_BYTES];
    VALUE volatile objects[COUNT];
} statics;
static VALUE *volatile block;

static void count(void *data) {
    (void)data;
    freed++;
}

static void coroutine(void) {
    rb_gc();
    rb_gc();
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    block = malloc(COUNT * sizeof *block);
    for (int i = 0; i < COUNT; i++) {
        statics.objects[i] = block[i] = Data_Wrap_Struct(rb_cObject, 0, count, &freed);
    }
    getcontext(&away);
#ifdef STATIC_STACK
    away.uc_stack.ss_sp = statics.stack;
#else
    away.uc_stack.ss_sp = malloc(STACK_BYTES);
#endif
    away.uc_stack.ss_size = STACK_BYTES;
    away.uc_link = &home;
    makecontext(&away, coroutine, 0);
    swapcontext(&home, &away);
    rb_gc_finalize_deferred();
    // A stale register may keep one or two.
    puts(freed >= COUNT - 2 ? "freed" : "kept");
    return 0;
}
