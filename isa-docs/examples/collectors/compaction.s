; Shows compaction: a few survivors hold every page until GC.compact moves them together.
;
; One Float in ten is kept. The Array's references are rewritten when they move. The Array itself
; is in a register, which the collector cannot rewrite, so it is pinned.
;
; case: -D COUNT=200
; expect output: the survivors add up to 1900
; case: -m x86-64 --gc ruby31
; expect output: the survivors add up to 79980000
; expect stat: moved > 3000
; expect stat: pages < 80
; case: -m x86-64 --gc ruby31 -D STAY
; expect stat: moved = 0
; expect stat: pages > 95

.ifndef COUNT
        .equ    COUNT, 40000
.endif

        .rodata
compact: .asciz "compact"
total:  .asciz  "the survivors add up to %ld\n"

        .text
.func main
        .reg    kept, l0
        .reg    n, l1
        .reg    sum, l2
        enter
        call    rb_gc_disable           ; so that no hole is filled as we go
        call    rb_ary_new
        mov     kept, o0
        mov     n, 0
1:      itof    f0, n
        call    rb_float_new
        rem     g1, n, 10
        bne     g1, 0, 2f
        mov     o1, o0
        mov     o0, kept
        call    rb_ary_push
2:      add     n, n, 1
        blt     n, COUNT, 1b
        call    rb_gc_enable

.ifndef STAY
        mov     o0, compact
        call    rb_intern
        mov     o1, o0
        ld      o0, [rb_mGC]
        mov     o2, 0
        call    rb_funcall              ; under ruby18 this only collects
.endif
        call    rb_gc                   ; releases pages that are now empty

        mov     sum, 0
3:      mov     o0, kept
        call    rb_ary_pop
        beq     o0, Qnil, 4f
        call    rb_float_value
        ftoi    g1, f0
        add     sum, sum, g1
        jmp     3b
4:      mov     o0, total
        mov     o1, sum
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
