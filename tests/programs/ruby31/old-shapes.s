; Major collections of old objects, in the shapes that marking has loops of its own for: a wide Array of leaves, and a
; chain. Each is broken up by what those loops must hand over: immediates, repeats, objects with children, other
; types and young objects.
; case:
; case: --gc ruby31,verify=on
        .include "../checks.inc"
        .equ    COUNT, 750

; Goes on at the label unless l2 is a multiple of the period.
.macro  every period, otherwise
        rem     g1, l2, \period
        bne     g1, 0, \otherwise
.endm

.func main
        enter
        call    rb_ary_new
        mov     l0, o0
        mov     l1, Qnil
        mov     l2, 0
1:      add     l3, l2, l2
        add     l3, l3, 1                       ; l2, as a Fixnum
        invoke  rs_object_new, l3, Qnil, Qnil
        mov     l4, o0
        invoke  rs_object_new, l3, l1, Qnil
        mov     l1, o0
        every   701, 2f
        call    rb_ary_new
        invoke  rs_set_field, l4, 2, o0
        call    rb_ary_new
        invoke  rs_set_field, l1, 2, o0
2:      invoke  rb_ary_push, l0, l4
        add     l2, l2, 1
        blt     l2, COUNT, 1b
        invoke  rb_ary_push, l0, Qnil
        invoke  rb_ary_push, l0, l4
        mov     l4, 0
  .rept 4
        collect
  .endr
        figure  live
        mov     l5, o0

        invoke  rs_object_new, 2*600 + 1, Qnil, Qnil
        invoke  rb_ary_store, l0, 600, o0       ; a young leaf takes an old one's place
        collect
        collect
        figure  live
        same    o0, l5

        mov     l2, COUNT - 1
3:      add     l3, l2, l2
        add     l3, l3, 1
        invoke  rb_ary_entry, l0, l2
        mov     l4, o0
        invoke  rs_field, l4, 0
        same    o0, l3
        invoke  rs_field, l1, 0
        same    o0, l3
        every   701, 4f
  .irp holder, l4, l1
        invoke  rs_field, \holder, 2
        call    RARRAY_LEN
        same    o0, 0
  .endr
4:      invoke  rs_field, l1, 1
        mov     l1, o0
        sub     l2, l2, 1
        bge     l2, 0, 3b
        pass
.endfunc
