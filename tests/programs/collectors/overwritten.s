; Words of slots that are overwritten with rubbish lead to a fault or an exception, wherever the runtime meets them.
;
; case: --gc ruby18 --gc ruby31 --gc refcount --gc newlist -D FREE_LINK
; expect fault: heap-corruption
; case: --gc ruby31 -D SHARED_ELEMENT
; expect fault: not-an-object
; case: --gc ruby31 --gc newlist -D SHARED_OWNER
; expect fault: not-an-object
; case: --gc ruby18 -D STRUCT_LENGTH
; expect fault: uncaught-exception

RUBBISH = 1 << (8*W - 2)

        .data
kept:   .word   0
zeros:  .space  5*W
name:   .asciz  "name"
other:  .asciz  "other"

        .text
.func main
        enter
        mov     o0, kept
        call    rb_gc_register_address
.ifdef FREE_LINK
        ; Two new objects show where the next will be. What its link is made to name looks free too.
        call    rb_ary_new
        mov     l0, o0
        call    rb_ary_new
        sub     l0, o0, l0
        add     l0, o0, l0
        mov     l1, zeros
        st      l1, [l0 + W]
        call    rb_ary_new
        call    rb_ary_new
.endif
.ifdef STRUCT_LENGTH
        mov     o0, 0
        mov     o1, name
        mov     o2, 0
        call    rb_struct_define
        mov     o1, Qnil
        call    rb_struct_new
        mov     l0, o0
        mov     l1, RUBBISH
        st      l1, [l0 + RSTRUCT_LENGTH]
        mov     o0, other
        call    rb_str_new2
        call    rb_str_intern
        mov     o1, o0
        mov     o0, l0
        call    rb_struct_aref
.endif
        mov     o0, 1
        mov     o1, Qnil
        call    rb_ary_new3
        st      o0, [kept]
        mov     o1, 0
        mov     o2, 1
        call    rb_ary_subseq
.rept 4
        call    rb_gc
.endr
        ld      o0, [kept]
        mov     l1, RUBBISH + 0x10000000
.ifdef SHARED_OWNER
        st      l1, [o0 + RARRAY_AUX]
        call    RARRAY_PTR
.endif
.ifdef SHARED_ELEMENT
        ld      l0, [o0 + RARRAY_ELEMENTS]
        st      l1, [l0]
        mov     o1, Qnil
        call    rb_ary_push
        call    rb_gc
.endif
        mov     o0, 0
        leave
        ret
.endfunc
