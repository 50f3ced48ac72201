// Leaves the only reference on a coroutine's malloc'd stack, which no collector scans.
//
// case: -D FIXED
// expect output: a message
// case:
// expect finding: use-after-free unscanned-stack
#include <ruby.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

enum { STACK_BYTES = 65536 };

static VALUE mailbox; // a root
static ucontext_t home, away;

static void coroutine(void) {
    volatile VALUE message = mailbox;
#ifndef FIXED
    mailbox = Qnil; // BUG: now only this stack holds the String
#endif
    swapcontext(&away, &home);
    puts(RSTRING_PTR(message));
}

int main(void) {
    RUBY_INIT_STACK;
    ruby_init();
    rb_gc_register_address(&mailbox);
    mailbox = rb_str_new_cstr("a message");
    getcontext(&away);
    away.uc_stack.ss_sp = malloc(STACK_BYTES);
    away.uc_stack.ss_size = STACK_BYTES;
    away.uc_link = &home;
    makecontext(&away, coroutine, 0);
    swapcontext(&home, &away); // it takes the message
    rb_ary_new();              // other work, which may collect
    swapcontext(&home, &away); // it prints the message, and ends
    return ruby_cleanup(0);
}
