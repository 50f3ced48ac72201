; A kernel of loads and branches: insertion-sorts COUNT numbers, ROUNDS times, and prints the median.
;
; case: -D COUNT=200 -D ROUNDS=2
; expect output: 8693533

.ifndef COUNT
        .equ    COUNT, 20000
.endif
.ifndef ROUNDS
        .equ    ROUNDS, 10
.endif

        .rodata
result: .asciz  "%ld\n"

        .bss
cells:  .space  4*COUNT

        .text
.func main
        .reg    round, l0
        .reg    seed, l1
        .reg    i, l2                   ; i and j are byte offsets
        .reg    j, l3
        .reg    value, l4
        enter
        mov     round, 0
        mov     seed, 1
next_round:
        mov     i, 0
1:      mul     seed, seed, 1103515245
        add     seed, seed, 12345
        and     seed, seed, 0xffffffff
        shr     g1, seed, 8
        st4     g1, [cells + i]
        add     i, i, 4
        blt     i, 4*COUNT, 1b

        mov     i, 4
2:      ld4     value, [cells + i]
        mov     j, i
3:      ld4     g1, [cells + j - 4]
        bleu    g1, value, 4f
        st4     g1, [cells + j]
        sub     j, j, 4
        bgt     j, 0, 3b
4:      st4     value, [cells + j]
        add     i, i, 4
        blt     i, 4*COUNT, 2b

        add     round, round, 1
        blt     round, ROUNDS, next_round

        mov     o0, result
        ld4     o1, [cells + 4*(COUNT/2)]
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc
