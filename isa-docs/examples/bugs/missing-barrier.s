; Stores into an old object without the write barrier that its type promises.
;
; A minor collection does not look inside an old object unless a barrier has asked it to.
;
; case: -D FIXED
; expect output: a young string
; case:
; expect finding: use-after-free missing-write-barrier

        .rodata
box_type: .word   name, box_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, RUBY_TYPED_WB_PROTECTED
name:   .asciz  "box"
young:  .asciz  "a young string"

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
.rept 4
        call    rb_gc                   ; the box grows old
.endr

        mov     o0, young
        call    rb_str_new2
.ifdef FIXED
        mov     o2, o0
        mov     o1, struct
        ld      o0, [box]
        call    RB_OBJ_WRITE
.else
        st      o0, [struct]            ; BUG: the collector is not told
.endif
        call    rb_ary_new              ; other work, which may start a minor collection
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
        call    rb_gc_mark
        leave
        ret
.endfunc
