; Keeps the only reference in a caller's register, which ia64 spills to a second stack.
;
; The program is correct until `--gc ruby18,scan-backing-store=off` has the collector scan only
; the ordinary stack.
;
; case: -D FIXED
; expect output: held by a caller
; case: --gc ruby18,scan-backing-store=off
; expect finding: use-after-free unscanned-backing-store

        .rodata
text:   .asciz  "held by a caller"

        .text
.func main
        .reg    string, l3
        .local  guard
        enter
        mov     o0, text
        call    rb_str_new2
        mov     string, o0              ; BUG: a flush puts this in the backing store
.ifdef FIXED
        st      string, [guard]         ; frame slots are on the ordinary stack
.endif
        call    other_work
        mov     o0, string
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func other_work
        enter
        call    rb_ary_new
        leave
        ret
.endfunc
