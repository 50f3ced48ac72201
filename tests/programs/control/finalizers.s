; When finalizers run, in what order, and with what.
; case:
; case: -D DEFERRED=254 --gc ruby18
; case: -D DEFERRED=255 --gc ruby18
        .include "control.inc"

        .bss
id:     .word   0
given:  .word   0
victim: .word   0

; A finalizer: (id, digit as a Fixnum). The digit 9 also raises.
function finalize
        invoke  rb_num2long, i0
        st      o0, [given]
        sar     l0, i1, 1
        note    l0
        call    rb_ary_new
        bne     l0, 9, 1f
        call    fail
1:
returns Qnil

.macro  finalizer object, digit
        invoke  rb_proc_new, finalize, 2*\digit + 1
        invoke  rb_define_finalizer, \object, o0
.endm

.macro  scene name
function \name
        call    rb_ary_new
        mov     l0, o0
.endm

scene three
        finalizer l0, 1
        finalizer l0, 9
        finalizer l0, 3
        invoke  rb_obj_id, l0
        call    rb_num2long
        st      o0, [id]
returns 0

scene undefined
        finalizer l0, 1
        invoke  rb_undefine_finalizer, l0
returns 0

scene copied
        finalizer l0, 2
        call    rb_ary_new
        invoke  rb_gc_copy_finalizer, o0, l0
returns 0

scene watched
        invoke  rs_call_finalizer, l0
returns 0

scene single
        finalizer l0, 4
returns 0

scene uncallable
        invoke  rb_define_finalizer, l0, 1
returns 0

.ifdef DEFERRED
; An automatic collection finds the object. Its finalizer waits for the 256th call, or for rb_gc.
function main
        call    single
        call    scrub
        invoke  rs_gc_stress, 1
        call    rb_ary_new
        invoke  rs_gc_stress, 0
        mov     l0, DEFERRED
1:      send    Qnil, class
        sub     l0, l0, 1
        bne     l0, 0, 1b
        noted   0
        send    Qnil, class
  .if DEFERRED < 255
        noted   0
        call    rb_gc_disable
        call    rb_gc
  .endif
        noted   4
returns 0
.else
function main
        call    three
        collect
        noted   193
        ld      l0, [id]
        holds   given, l0
        call    rb_errinfo
        same    o0, Qnil
        call    undefined
        collect
        noted   0
        call    copied
        collect
        noted   22

        invoke  rb_proc_new, finalize, 2*5 + 1
        call    rs_add_finalizer
        mov     l1, o0
        call    watched
        collect
        noted   5
        call    single
        collect
        noted   54
        invoke  rs_remove_finalizer, l1
        call    single
        collect
        noted   4

        call    rb_ary_new
        mov     l0, o0
        finalizer l0, 6
        collect
        noted   0
        raises  rb_eArgError, uncallable, 0
returns 0
.endif
