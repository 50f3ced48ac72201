; Formats, checked against glibc.
; expect output: [-42] [  -42] [-42  ] [-0042] [+42]
; expect output: [ff] [0XFF] [017] [4294967254] [-1]
; expect output: [ab] [   abc] [x] [%] [(null)] [(nil)]
; expect output: [  007] [] [-9223372036854775808]
; expect output: 1 2 3 4 5 6 7
; expect output: [0.12] [2] [1.235e+04] [1e-05] [100000] [1e+06] [ -INF] [-001.50]
        .include "../checks.inc"

        .rodata
more:   .word   6, 7

        .text
.func main
        enter
        text    l0, "[%d] [%5d] [%-5d] [%05d] [%+ld]\n"
        invoke  printf, l0, -42, -42, -42, -42, 42
        same    o0, 36
        text    l0, "[%x] [%#X] [%#o] [%u] [%hhd]\n"
        invoke  printf, l0, 255, 255, 15, -42, 255
        text    l0, "[%.2s] [%6s] [%c] [%%] [%s] [%p]\n"
        text    l1, "abc"
        invoke  printf, l0, l1, l1, 'x', 0, 0
        text    l0, "[%*.3d] [%.0d] [%lld]\n"
.if W == 8
        invoke  printf, l0, 5, 7, 0, MIN
.else
        invoke  printf, l0, 5, 7, 0, 0, MIN
.endif
        text    l0, "%d %d %d %d %d %d %d\n"
        mov     g1, more
        invoke  printf, l0, 1, 2, 3, 4, 5
        fli     f0, 0.125
        fli     f1, 2.5
        fli     f2, 12345.678
        fli     f3, 0.00001
        fli     f4, 100000
        fli     f5, 1000000
        fli     f6, -inf
        fli     f7, -1.5
        text    o0, "[%.2f] [%.0f] [%.3e] [%g] [%g] [%g] [%5F] [%07.2f]\n"
        call    printf
        pass
.endfunc
