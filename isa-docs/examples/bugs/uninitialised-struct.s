; Wraps a struct and allocates before setting its field, so that dmark reads unwritten memory.
;
; case: -D FIXED
; expect output: a label
; case:
; expect finding: bad-mark uninitialised

        .rodata
tag_type: .word   name, tag_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, 0
name:   .asciz  "tag"
text:   .asciz  "a label"

        .text
.func main
        .reg    struct, l0              ; struct tag { VALUE label; }
        .local  tag
        enter
        mov     o0, W
        call    xmalloc
        mov     struct, o0
.ifdef FIXED
        mov     g1, Qnil
        st      g1, [struct]
.endif
        ld      o0, [rb_cObject]
        mov     o1, tag_type
        mov     o2, struct
        call    TypedData_Wrap_Struct
        st      o0, [tag]
        mov     o0, text
        call    rb_str_new2             ; BUG: this may call tag_mark, and the label is not set
        st      o0, [struct]
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func tag_mark
        enter
        ld      o0, [i0]
        call    rb_gc_mark
        leave
        ret
.endfunc
