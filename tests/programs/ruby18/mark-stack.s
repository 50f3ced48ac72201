; A chain is deferred at its 252nd link, and the mark stack overflows at the 1025th deferred object.
; case: --gc ruby18 -D LINKS=251 -D CHAINS=1025
; expect stat: markStackOverflows = 0
; case: --gc ruby18 -D LINKS=252 -D CHAINS=1024
; expect stat: markStackOverflows = 0
; case: --gc ruby18 -D LINKS=252 -D CHAINS=1025
; expect stat: markStackOverflows = 1
; case: --gc ruby18,level-max=1,mark-stack=1 -D LINKS=9 -D CHAINS=9
; expect stat: markStackOverflows >= 1
        .include "../checks.inc"

        .bss
heads:  .space  CHAINS*W

        .text
.func main
        enter
        call    rb_gc_disable
        mov     l0, heads
1:      mov     l1, 0
        mov     o0, Qnil
2:      invoke  rs_object_new, o0, Qnil, Qnil
        add     l1, l1, 1
        blt     l1, LINKS, 2b
        st      o0, [l0]
        invoke  rb_gc_register_address, l0
        add     l0, l0, W
        bne     l0, heads + CHAINS*W, 1b
        call    rb_float_new
        call    rb_gc_enable
        collect
        figure  freed
        same    o0, 1
        pass
.endfunc
