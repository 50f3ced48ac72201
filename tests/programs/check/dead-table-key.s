; A table's key is the buffer of a String that has died. Only the runtime ever reads it.
;
; case: --gc ruby18
; expect finding: use-after-free missing-guard

        .rodata
text:   .asciz  "key"

        .text
.func main
        enter
        call    st_init_strtable
        mov     l0, o0
        mov     o0, text
        call    rb_str_new2
        call    RSTRING_PTR
        mov     o1, o0
        mov     o0, l0
        mov     o2, 1
        call    st_insert
        mov     o0, l0
        mov     o1, text
        mov     o2, 0
        call    st_lookup
        mov     o0, 0
        leave
        ret
.endfunc
