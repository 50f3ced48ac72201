; A kernel of calls: the Nth Fibonacci number, by plain recursion. -D N=n
;
; case: -D N=20
; expect output: 6765

.ifndef N
        .equ    N, 40
.endif

        .rodata
result: .asciz  "%ld\n"

        .text
.func main
        enter
        mov     o0, N
        call    fib
        mov     o1, o0
        mov     o0, result
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

.func fib
        enter
        blt     i0, 2, 1f
        sub     o0, i0, 1
        call    fib
        mov     l0, o0
        sub     o0, i0, 2
        call    fib
        add     o0, o0, l0
        leave
        ret
1:      mov     o0, i0
        leave
        ret
.endfunc
