; Keeps one object in every 32 on the stack, where it pins its page; or with -D IN_ARRAY, where it can move.
;
; case: -D KEPT=10
; expect output: kept 10 objects
; case: -m x86-64 --gc copying
; expect stat: pinnedPages >= 300
; case: -m x86-64 --gc copying -D IN_ARRAY
; expect stat: pinnedPages < 10

.ifndef KEPT
        .equ    KEPT, 300
.endif
        .equ    EVERY, 32

        .rodata
format: .asciz  "kept %ld objects\n"

        .text
.func main
        .reg    array, l0
        .reg    kept, l1
        .reg    left, l2
        enter
        call    rb_ary_new
        mov     array, o0
        mov     kept, 0
1:      mov     left, EVERY
2:      mov     o0, Qnil
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        sub     left, left, 1
        bne     left, 0, 2b
.ifdef IN_ARRAY
        mov     o1, o0
        mov     o0, array
        call    rb_ary_push
.else
        push    o0
.endif
        add     kept, kept, 1
        blt     kept, KEPT, 1b
        call    rb_gc
        mov     g0, array
        mov     o0, format
        mov     o1, kept
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
