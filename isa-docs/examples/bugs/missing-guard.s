; Uses a String's bytes after an allocation, when nothing mentions the String any more.
;
; `run --stress` misses this on x86-64: l0 is never read again, but it still holds the String.
;
; case: -D FIXED
; expect output: Sugar and spice
; case:
; expect finding: use-after-free missing-guard

        .rodata
sugar:  .asciz  "sugar"
spice:  .asciz  "spice"
format: .asciz  "%s and %s\n"

        .text
.func main
        enter
        call    sweeten
        mov     o0, 0
        leave
        ret
.endfunc

.func sweeten
        .reg    string, l0
        .reg    bytes, l1
        .local  guard
        enter
        mov     o0, sugar
        call    rb_str_new2
        mov     string, o0
.ifdef FIXED
        st      string, [guard]         ; RB_GC_GUARD: the frame holds it until `leave`
.endif
        mov     o0, string
        call    RSTRING_PTR
        mov     bytes, o0
        mov     o0, spice
        call    rb_str_new2             ; BUG: this may free the first String, and its bytes
        mov     g1, 'S'
        st1     g1, [bytes]
        call    RSTRING_PTR
        mov     o2, o0
        mov     o1, bytes
        mov     o0, format
        call    printf
        leave
        ret
.endfunc
