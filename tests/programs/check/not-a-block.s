; Frees a pointer that has been moved on from the start of its block.
;
; case: -D FIXED
; expect output: value
; case:
; expect finding: invalid-free not-a-block

        .rodata
text:   .asciz  "setting=value"

        .text
.func main
        .reg    copy, l0
        .reg    cursor, l1
        enter
        mov     o0, text
        call    ruby_strdup
        mov     copy, o0
        mov     cursor, o0
1:      ld1     g1, [cursor]
        add     cursor, cursor, 1
        bne     g1, '=', 1b
        mov     o0, cursor
        call    puts
.ifdef FIXED
        mov     o0, copy
.else
        mov     o0, cursor              ; BUG: this is inside the block
.endif
        call    xfree
        mov     o0, 0
        leave
        ret
.endfunc
