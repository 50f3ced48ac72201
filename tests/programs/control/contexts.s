; setjmp and contexts as functions. No collector knows of a context's stack.
; case:
; case: -D UNSCANNED --gc ruby18
; case: -D NO_STACK
; expect fault: bad-argument
; expect message: makecontext needs uc_stack
        .include "control.inc"

        .equ    STACK, 65536

        .bss
home:   .space  UCONTEXT_SIZE
away:   .space  UCONTEXT_SIZE
buffer: .space  JMP_BUF_SIZE
object: .word   0

function coroutine
        note    i0
        mov     l0, 55
.ifdef UNSCANNED
        call    rb_float_new
        st      o0, [object]
        push    o0
.endif
        invoke  swapcontext, away, home
        same    l0, 55
        note    i1
returns

function descend
        mov     l0, 0
        bne     i0, 0, 1f
        invoke  longjmp, buffer, i1
1:      sub     o0, i0, 1
        invoke  descend, o0, i1
returns

function main
        mov     l0, 44
        invoke  setjmp, buffer
        note    o0
        beq     o0, 1, 2f
        seq     o1, o0, 0               ; first with 5, and then with 0, which arrives as 1
        mul     o1, o1, 5
        invoke  descend, 20, o1
2:      noted   51
        same    l0, 44

        invoke  getcontext, home
        note    1
        ld      g1, [notes]
        beq     g1, 11, 3f
        invoke  setcontext, home
        trap
3:      noted   11

        invoke  getcontext, away
.ifndef NO_STACK
        invoke  malloc, STACK
        st      o0, [away + UC_STACK_SP]
.endif
        mov     g1, STACK
        st      g1, [away + UC_STACK_SIZE]
        mov     g1, home
        st      g1, [away + UC_LINK]
        invoke  makecontext, away, coroutine, 2, 1, 3
        invoke  swapcontext, home, away
        note    2
        collect
.ifdef UNSCANNED
        died    object
.endif
        invoke  swapcontext, home, away
        noted   123
        same    l0, 44
returns 0
