; Recycles an Array by force and then uses it again; its buffer leaks too.
;
; Under ruby18 the slot is freed at once, and nothing that it owns. A free slot keeps most of its
; words, so the answer is right until the slot is given out again.
;
; case: -D FIXED
; expect output: 3 elements
; case:
; expect finding: use-after-free force-recycled
; expect finding: leak force-recycled

        .rodata
format: .asciz  "%ld elements\n"

        .text
.func main
        .reg    array, l0
        enter
        call    rb_ary_new
        mov     array, o0
.irp n, 1, 2, 3
        mov     o0, array
        mov     o1, 2*\n + 1
        call    rb_ary_push
.endr
.ifndef FIXED
        mov     o0, array
        call    rb_gc_force_recycle     ; BUG: it is still needed; leave it to the collector
        ld      o1, [array + RARRAY_LENGTH]
.else
        mov     o0, array
        call    RARRAY_LEN
        mov     o1, o0
.endif
        mov     o0, format
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
