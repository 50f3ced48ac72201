; Wraps a struct with two references, and marks only one of them.
;
; case: -D FIXED
; expect output: colour / green
; case:
; expect finding: use-after-free unmarked-field

        .equ    KEY, 0                  ; struct pair { VALUE key, value; }
        .equ    VALUE, W

        .rodata
pair_type: .word   name, pair_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, 0
name:   .asciz  "pair"
colour: .asciz  "colour"
green:  .asciz  "green"
slash:  .asciz  " / "

        .text
.func main
        .reg    pair, l0
        .local  wrapper
        enter
        ld      o0, [rb_cObject]
        mov     o1, 2*W
        mov     o2, pair_type
        call    TypedData_Make_Struct
        st      o0, [wrapper]
        mov     pair, o1
        mov     o0, colour
        call    rb_str_new2
        st      o0, [pair + KEY]
        mov     o0, green
        call    rb_str_new2
        st      o0, [pair + VALUE]

        ld      o0, [pair + KEY]
        call    rb_str_dup
        mov     o1, slash
        call    rb_str_cat2
        ld      o1, [pair + VALUE]
        call    rb_str_append
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func pair_mark
        enter
        ld      o0, [i0 + KEY]
        call    rb_gc_mark              ; BUG: the value is not marked as well
.ifdef FIXED
        ld      o0, [i0 + VALUE]
        call    rb_gc_mark
.endif
        leave
        ret
.endfunc
