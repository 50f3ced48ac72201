; On a context's stack a program can call methods, and raise and rescue.
; case:
        .include "control.inc"

        .equ    STACK, 65536

        .bss
home:   .space  UCONTEXT_SIZE
away:   .space  UCONTEXT_SIZE

function coroutine
        send    Qnil, class
        holds   rb_cNilClass, o0
        raises  rb_eRuntimeError, fail, 0, "failure 7"
        note    1
returns

function main
        call    rb_gc_disable           ; no collector could scan that stack
        invoke  getcontext, away
        invoke  malloc, STACK
        st      o0, [away + UC_STACK_SP]
        mov     g1, STACK
        st      g1, [away + UC_STACK_SIZE]
        mov     g1, home
        st      g1, [away + UC_LINK]
        invoke  makecontext, away, coroutine, 0
        invoke  swapcontext, home, away
        noted   1
returns 0
