; The usual allocation benchmark: many short-lived trees beside a long-lived one. -D DEPTH=n
;
; case: -D DEPTH=5
; expect output: stretch tree of depth 6	 check: 127
; expect output: 32	 trees of depth 4	 check: 992
; expect output: long lived tree of depth 5	 check: 63

.ifndef DEPTH
        .equ    DEPTH, 14
.endif
        .equ    MIN_DEPTH, 4

        .rodata
stretch:    .asciz "stretch tree of depth %ld\t check: %ld\n"
trees:      .asciz "%ld\t trees of depth %ld\t check: %ld\n"
long_lived: .asciz "long lived tree of depth %ld\t check: %ld\n"

        .text
.func main
        .reg    keeper, l0
        .reg    depth, l1
        enter
        mov     o0, DEPTH + 1
        call    build
        call    count
        mov     o2, o0
        mov     o1, DEPTH + 1
        mov     o0, stretch
        call    printf

        mov     o0, DEPTH
        call    build
        mov     keeper, o0

        mov     depth, MIN_DEPTH
        jmp     2f
1:      mov     o0, depth
        call    many
        add     depth, depth, 2
2:      ble     depth, DEPTH, 1b

        mov     o0, keeper
        call    count
        mov     o2, o0
        mov     o1, DEPTH
        mov     o0, long_lived
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

; many(depth): builds and counts 2^(DEPTH - depth + MIN_DEPTH) trees
.func many
        .reg    rounds, l0
        .reg    left, l1
        .reg    total, l2
        enter
        mov     g1, DEPTH + MIN_DEPTH
        sub     g1, g1, i0
        mov     rounds, 1
        shl     rounds, rounds, g1
        mov     left, rounds
        mov     total, 0
1:      mov     o0, i0
        call    build
        call    count
        add     total, total, o0
        sub     left, left, 1
        bne     left, 0, 1b
        mov     o0, trees
        mov     o1, rounds
        mov     o2, i0
        mov     o3, total
        call    printf
        leave
        ret
.endfunc

; build(depth): a full tree
.func build
        enter
        mov     o0, Qnil
        mov     o1, Qnil
        beq     i0, 0, 1f
        sub     o0, i0, 1
        call    build
        mov     l0, o0                  ; this register alone keeps the left half alive
        sub     o0, i0, 1
        call    build
        mov     o1, o0
        mov     o0, l0
1:      mov     o2, Qnil
        call    rs_object_new
        leave
        ret
.endfunc

; count(tree): its nodes
.func count
        enter
        mov     o0, i0
        mov     o1, 0
        call    rs_field
        mov     l0, 1
        beq     o0, Qnil, 1f
        call    count
        add     l0, l0, o0
        mov     o0, i0
        mov     o1, 1
        call    rs_field
        call    count
        add     l0, l0, o0
1:      mov     o0, l0
        leave
        ret
.endfunc
