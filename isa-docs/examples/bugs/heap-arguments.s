; Gathers arguments in a calloc'd array, which is not scanned, while it allocates more.
;
; case: -D FIXED
; expect output: one
; expect output: two
; expect output: three
; case:
; expect finding: use-after-free unmarked-field

        .equ    COUNT, 3

        .rodata
words:  .word   1f, 2f, 3f
1:      .asciz  "one"
2:      .asciz  "two"
3:      .asciz  "three"

        .text
.func main
        .reg    argv, l0
        .reg    offset, l1
        enter
.ifdef FIXED
        alloca  argv, COUNT*W           ; ALLOCA_N: the stack is scanned
.else
        mov     o0, COUNT
        mov     o1, W
        call    calloc
        mov     argv, o0
.endif
        mov     offset, 0
1:      ld      o0, [words + offset]
        call    rb_str_new2
        st      o0, [argv + offset]     ; BUG: the next allocation may free this argument
        add     offset, offset, W
        blt     offset, COUNT*W, 1b
        mov     o0, COUNT
        mov     o1, argv
        call    print_all
.ifndef FIXED
        mov     o0, argv
        call    free
.endif
        mov     o0, 0
        leave
        ret
.endfunc

; print_all(argc, argv)
.func print_all
        enter
1:      ld      o0, [i1]
        call    RSTRING_PTR
        call    puts
        add     i1, i1, W
        sub     i0, i0, 1
        bgt     i0, 0, 1b
        leave
        ret
.endfunc
