; Nests arrays so deeply that ruby18 stops recursing, and in so many chains that its mark stack overflows.
;
; Each chain puts one array on the mark stack, which holds 1024. Marking then has to walk the heap.
;
; case: -D CHAINS=3 -D DEPTH=20
; expect output: 60 arrays survived
; case: --gc ruby18
; expect output: 330000 arrays survived
; expect stat: markStackOverflows >= 1
; case: --gc ruby18,mark-stack=2048 -m x86-64
; expect stat: markStackOverflows = 0

.ifndef CHAINS
        .equ    CHAINS, 1100
.endif
.ifndef DEPTH
        .equ    DEPTH, 300
.endif

        .rodata
report: .asciz  "%ld arrays survived\n"

        .text
.func main
        .reg    chains, l0
        .reg    left, l1
        .reg    count, l2
        enter
        call    rb_ary_new
        mov     chains, o0
        mov     left, CHAINS
1:      call    new_chain
        mov     o1, o0
        mov     o0, chains
        call    rb_ary_push
        sub     left, left, 1
        bne     left, 0, 1b

        call    rb_gc

        mov     count, 0
2:      mov     o0, chains
        call    rb_ary_pop
        beq     o0, Qnil, 4f
3:      add     count, count, 1
        call    rb_ary_pop              ; would fault on an array that had been freed
        bne     o0, Qnil, 3b
        jmp     2b
4:      mov     o0, report
        mov     o1, count
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

; Returns [[[ ... [nil] ... ]]].
.func new_chain
        .reg    left, l0
        enter
        mov     left, DEPTH
        mov     o0, Qnil
1:      mov     o1, o0
        mov     o0, 1
        call    rb_ary_new3
        sub     left, left, 1
        bne     left, 0, 1b
        leave
        ret
.endfunc
