; Marks a field as movable, and never asks where its object went.
;
; case: -D FIXED
; expect output: a movable string
; case:
; expect finding: use-after-move missing-dcompact

        .rodata
.ifdef FIXED
box_type: .word   name, box_mark, RUBY_DEFAULT_FREE, 0, box_compact, 0, 0, 0, 0
.else
box_type: .word   name, box_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, 0
.endif
name:   .asciz  "box"
text:   .asciz  "a movable string"

        .text
.func main
        .reg    struct, l0              ; struct box { VALUE content; }
        .local  box
        enter
        ld      o0, [rb_cObject]
        mov     o1, W
        mov     o2, box_type
        call    TypedData_Make_Struct
        st      o0, [box]
        mov     struct, o1
        mov     o0, text
        call    rb_str_new2
        st      o0, [struct]
        call    rb_ary_new              ; other work, which may compact the heap
        ld      o0, [struct]
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func box_mark
        enter
        ld      o0, [i0]
        call    rb_gc_mark_movable      ; BUG: the type has no dcompact to update the field
        leave
        ret
.endfunc

.ifdef FIXED
.func box_compact
        enter
        ld      o0, [i0]
        call    rb_gc_location
        st      o0, [i0]
        leave
        ret
.endfunc
.endif
