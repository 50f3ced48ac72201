; Keeps an object's only reference in memory from alloca, which is scanned only if it is on the stack.
;
; Where C had no alloca, it was emulated with malloc: try --gc ruby18,alloca=emulated.
;
; case:
; expect output: kept
; case: --gc ruby18,alloca=emulated
; expect output: LOST
; expect status: 1

        .rodata
kept:   .asciz  "kept"
lost:   .asciz  "LOST"

        .text
.func main
        .reg    block, l0
        .reg    status, l1
        enter
        mov     o0, W
        call    alloca
        mov     block, o0
        call    rb_ary_new
        st      o0, [block]
        call    scrub
        call    rb_gc

        ld      o0, [block]
        call    rs_is_live
        seq     status, o0, 0
        mov     o0, kept
        beq     status, 0, 1f
        mov     o0, lost
1:      call    puts
        mov     o0, status
        leave
        ret
.endfunc

; Zeroes the dead stack, so that no stale copy saves an object by accident.
.func scrub
        .local  area, 256*W
        enter
        lea     o0, [area]
        mov     o1, 0
        mov     o2, 256*W
        call    memset
        leave
        ret
.endfunc
