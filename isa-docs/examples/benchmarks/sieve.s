; A kernel of byte stores: counts the primes below SIZE, ROUNDS times. -D SIZE=n -D ROUNDS=n
;
; case: -D SIZE=10000 -D ROUNDS=2
; expect output: 1229

.ifndef SIZE
        .equ    SIZE, 8000000
.endif
.ifndef ROUNDS
        .equ    ROUNDS, 20
.endif

        .rodata
result: .asciz  "%ld\n"

        .bss
composite: .space SIZE

        .text
.func main
        .reg    round, l0
        .reg    primes, l1
        .reg    i, l2
        .reg    j, l3
        .reg    one, l4
        enter
        mov     round, 0
        mov     one, 1
next_round:
        mov     primes, 0
        mov     i, 0
1:      st1     g0, [composite + i]
        add     i, i, 1
        blt     i, SIZE, 1b

        mov     i, 2
2:      ld1     g1, [composite + i]
        bne     g1, 0, 4f
        add     primes, primes, 1
        add     j, i, i
        bge     j, SIZE, 4f
3:      st1     one, [composite + j]
        add     j, j, i
        blt     j, SIZE, 3b
4:      add     i, i, 1
        blt     i, SIZE, 2b

        add     round, round, 1
        blt     round, ROUNDS, next_round

        mov     o0, result
        mov     o1, primes
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
