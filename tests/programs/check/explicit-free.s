; Reads a block after the program itself has freed it.
;
; case: -D FIXED
; expect output: 42
; case:
; expect finding: use-after-free explicit-free

        .rodata
format: .asciz  "%ld\n"

        .text
.func main
        .reg    block, l0
        .reg    answer, l1
        enter
        mov     o0, 8*W
        call    xmalloc
        mov     block, o0
        mov     g1, 42
        st      g1, [block + 4*W]
.ifdef FIXED
        ld      answer, [block + 4*W]
.endif
        mov     o0, block
        call    xfree
.ifndef FIXED
        ld      answer, [block + 4*W]   ; BUG: the block is gone
.endif
        mov     o0, format
        mov     o1, answer
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
