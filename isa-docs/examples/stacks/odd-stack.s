; Pushes the only reference after a 2-byte push, so that on m68k it straddles two words.
;
; The collector scans such a stack a second time, 2 bytes off. The program is correct until
; `--gc ruby18,shifted-pass=off` takes that away.
;
; case: -D FIXED
; expect output: between two shorts
; case: --gc ruby18,shifted-pass=off
; expect finding: use-after-free misaligned-stack-word

        .rodata
text:   .asciz  "between two shorts"

        .text
.func main
        enter
        mov     o0, text
        call    rb_str_new2
.ifdef FIXED
        push    o0                      ; the word first, on a word boundary
        push2   640
        push2   480
        call    rb_ary_new
        pop2    g1
        pop2    g1
        pop     o0
.else
        push2   640
        push    o0                      ; BUG: 2 bytes off a word boundary
        push2   480
        call    rb_ary_new              ; other work, which may collect
        pop2    g1
        pop     o0
        pop2    g1
.endif
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc
