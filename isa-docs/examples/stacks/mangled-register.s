; Keeps the only reference in the register that some C libraries scramble in setjmp.
;
; The collector reads the registers from a jmp_buf. The program is correct where that holds them
; all as they are, and loses its String with `-m x86-64,setjmp=mangled`.
;
; case: -D FIXED
; expect output: held in l7
; case: -m x86-64,setjmp=mangled
; expect finding: use-after-free unsaved-register

        .rodata
text:   .asciz  "held in l7"

        .text
.func main
        .local  guard
        enter
        mov     o0, text
        call    rb_str_new2
        mov     l7, o0                  ; BUG: scrambled, it does not look like a pointer
.ifdef FIXED
        st      l7, [guard]             ; the scan finds the frame's copy
.endif
        call    rb_ary_new              ; other work, which may collect
        mov     o0, l7
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc
