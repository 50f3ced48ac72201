; The roots that cannot be removed: mark objects, the class table and end procs.
; case:
; expect output: kept to the end
; case: -D EXACT --gc ruby18
; expect output: kept to the end
        .include "sources.inc"

        .bss
before: .word   0
class:  .word   0
        .text

.macro  baseline source
        step
        growth  \source\().pointers
        st      l6, [before]
.endm

.macro  one_more source
        ld      l4, [before]
        add     l4, l4, 1
        counts  \source, l4
.endm

; A named class lives even when its constant no longer refers to it.
        baseline class-table
        link
        text    o0, "Named"
        ld      o1, [rb_cObject]
        let     l2, rb_define_class
        st      l2, [class]
        named   rb_define_const, l2, "K", l0
        ld      o0, [rb_cObject]
        named   rb_define_const, o0, "Named", Qnil
        cut
        one_more class-table
        ld      o0, [class]
        named   rb_define_const, o0, "K", Qnil
        dies

        baseline mark-objects
        link
        invoke  rb_gc_register_mark_object, l0
        cut
        one_more mark-objects

        baseline end-procs
        link
        string  l2, "kept to the end"
        named   rb_iv_set, l2, "@v", l0
        invoke  rb_set_end_proc, print, l2
        cut     2
        one_more end-procs
        finish

.func print
        enter
        weighs  2
        invoke  RSTRING_PTR, i0
        call    puts
        endstep
