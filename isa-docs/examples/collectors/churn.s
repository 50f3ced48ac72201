; Builds a chain until LIVE slots are live, then makes GARBAGE short-lived objects.
;
; Nothing calls malloc or asks for a collection, so the figures of --stats are the work of the
; collector's own policy. With -D DROP it ends by dropping the chain and collecting once.
;
; case: -D LIVE=300 -D GARBAGE=500
; expect output: made 500 short-lived objects
; case: -m x86-64 --gc ruby18 -D LIVE=9000
; expect stat: pages = 2

.ifndef LIVE
        .equ    LIVE, 5000
.endif
.ifndef GARBAGE
        .equ    GARBAGE, 1000000
.endif

        .rodata
live:   .asciz  "live"
done:   .asciz  "made %ld short-lived objects\n"

        .text
.func main
        .reg    count, l0
        .local  chain
        enter
        st      g0, [chain]
        call    rb_float_new            ; real Ruby starts with some garbage, and ruby31's growth turns on that
        mov     o0, live                ; the runtime's own objects count
        call    rs_gc_stat
        mov     count, o0
        jmp     2f
1:      ld      o0, [chain]
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        st      o0, [chain]
        add     count, count, 1
2:      blt     count, LIVE, 1b

        mov     count, 0
        jmp     4f
3:      mov     o0, Qnil
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        add     count, count, 1
4:      blt     count, GARBAGE, 3b

        mov     o0, done
        mov     o1, count
        call    printf
.ifdef DROP
        st      g0, [chain]
        call    rb_gc
.endif
        mov     o0, 0
        leave
        ret
.endfunc
