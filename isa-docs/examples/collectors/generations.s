; Shows what generations save: a minor collection does not trace a long-lived list again.
;
; The list soon grows old. Each short-lived object is stored in its head, where the write barrier
; inside rs_set_field notices it. Compare `traced` in --stats with and without generations.
;
; case: -D LIVE=50 -D GARBAGE=200
; expect output: the newest of 200 objects is still there
; case: -m x86-64 --gc ruby31
; expect output: the newest of 300000 objects is still there
; expect stat: old > 20000
; expect stat: barrierHits > 100000
; expect stat: major < 5
; expect stat: traced < 150000
; case: -m x86-64 --gc ruby31,generations=off
; expect stat: major > 15
; expect stat: traced > 400000

.ifndef LIVE
        .equ    LIVE, 20000
.endif
.ifndef GARBAGE
        .equ    GARBAGE, 300000
.endif

        .rodata
done:   .asciz  "the newest of %ld objects is still there\n"

        .text
.func main
        .reg    list, l0
        .reg    count, l1
        enter
        mov     list, Qnil
        mov     count, 0
1:      mov     o0, list
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        mov     list, o0
        add     count, count, 1
        blt     count, LIVE, 1b

        mov     count, 0
2:      add     count, count, 1
        itof    f0, count
        call    rb_float_new
        mov     o2, o0
        mov     o0, list
        mov     o1, 1
        call    rs_set_field            ; old points at young, so the head is remembered
        blt     count, GARBAGE, 2b

        mov     o0, list
        mov     o1, 1
        call    rs_field
        call    rb_float_value
        ftoi    o1, f0
        mov     o0, done
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
