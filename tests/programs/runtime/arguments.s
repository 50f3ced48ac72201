; Arguments, input and the exit status.
; case: -- 40 "two words"
; input: ab
; expect output: two words
; expect output: ab
; expect status: 43
        .include "../checks.inc"

.func main
        enter
        ld      o0, [i1 + 2*W]
        call    puts
        jmp     2f
1:      call    putchar
2:      call    getchar
        bge     o0, 0, 1b
        ld      o0, [i1 + 1*W]
        call    atol
        add     o0, o0, i0
        add     o0, o0, 256
        call    exit
        trap
.endfunc
