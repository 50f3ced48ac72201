; A dmark marks a field that holds a C string, not a VALUE.
;
; case: -D FIXED
; expect output: a C string
; case:
; expect finding: bad-mark not-an-object

        .rodata
tag_type: .word   name, tag_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, 0
name:   .asciz  "tag"
        .balign 8                       ; so that the address looks like no immediate
text:   .asciz  "a C string"

        .text
.func main
        .reg    struct, l0              ; struct tag { VALUE owner; const char *label; }
        .local  tag
        enter
        ld      o0, [rb_cObject]
        mov     o1, 2*W
        mov     o2, tag_type
        call    TypedData_Make_Struct
        st      o0, [tag]
        mov     struct, o1
        mov     g1, text
        st      g1, [struct + W]
        call    rb_ary_new
        st      o0, [struct]
        ld      o0, [struct + W]
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func tag_mark
        enter
        ld      o0, [i0]
        call    rb_gc_mark
.ifndef FIXED
        ld      o0, [i0 + W]
        call    rb_gc_mark              ; BUG: the label is not an object
.endif
        leave
        ret
.endfunc
