; Leaves the only reference on a coroutine's malloc'd stack, which no collector scans.
;
; case: -D FIXED
; expect output: a message
; case:
; expect finding: use-after-free unscanned-stack

        .equ    STACK, 16384

        .rodata
text:   .asciz  "a message"

        .bss
mailbox: .space  W                      ; a root
home:   .space  UCONTEXT_SIZE
away:   .space  UCONTEXT_SIZE

        .text
.func main
        enter
        mov     o0, mailbox
        call    rb_gc_register_address
        mov     o0, text
        call    rb_str_new2
        st      o0, [mailbox]

        mov     o0, away
        call    getcontext
        mov     o0, STACK
        call    malloc
        st      o0, [away + UC_STACK_SP]
        mov     g1, STACK
        st      g1, [away + UC_STACK_SIZE]
        mov     g1, home
        st      g1, [away + UC_LINK]
        mov     o0, away
        mov     o1, coroutine
        mov     o2, 0
        call    makecontext

        mov     o0, home
        mov     o1, away
        call    swapcontext             ; it takes the message
        call    rb_ary_new              ; other work, which may collect
        mov     o0, home
        mov     o1, away
        call    swapcontext             ; it prints the message, and ends
        mov     o0, 0
        leave
        ret
.endfunc

.func coroutine
        .local  message
        enter
        ld      g1, [mailbox]
        st      g1, [message]
.ifndef FIXED
        st      g0, [mailbox]           ; BUG: now only this stack holds the String
.endif
        mov     o0, away
        mov     o1, home
        call    swapcontext
        ld      o0, [message]
        call    RSTRING_PTR
        call    puts
        leave
        ret
.endfunc
