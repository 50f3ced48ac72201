; Drops pairs of objects that refer to each other, which counting alone can never free.
;
; case:
; expect output: the pairs were freed
; case: --gc refcount,cycles=off
; expect output: the pairs leaked
; case: --gc refcount,cycles=off -D ONE_WAY
; expect output: the pairs were freed

        .equ    PAIRS, 200

        .rodata
live:   .asciz  "live"
freed:  .asciz  "the pairs were freed"
leaked: .asciz  "the pairs leaked"

        .text
.func main
        .reg    count, l0
        enter
        mov     count, 0
1:      call    make_pair
        add     count, count, 1
        blt     count, PAIRS, 1b
        call    rb_gc
        mov     o0, live
        call    rs_gc_stat
        mov     g1, o0
        mov     o0, freed
        blt     g1, PAIRS, 2f           ; the runtime has under 100 objects of its own
        mov     o0, leaked
2:      call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func make_pair
        .reg    first, l0
        enter
        mov     o0, Qnil
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        mov     first, o0
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new           ; the second refers to the first
.ifndef ONE_WAY
        mov     o2, o0
        mov     o1, 0
        mov     o0, first
        call    rs_set_field            ; and the first to the second
.endif
        leave
        ret
.endfunc
