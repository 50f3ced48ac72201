; Each root that a program registers with the runtime keeps an object alive by itself.
; case:
; case: -D EXACT -D SPECIAL_OWNERS --gc ruby18
; case: -D SPECIAL_OWNERS --gc copying --gc refcount --gc newlist --gc handles
        .include "sources.inc"

        .rodata
global: .asciz  "$global"
bound:  .asciz  "$bound"
        .bss
word:   .word   0
other:  .word   0
cell:   .word   0
        .text

; The finalizer table keeps its values.
        link
        in_proc
        let     l1, rs_object_new, Qnil, Qnil, Qnil
        invoke  rb_define_finalizer, l1, l0
        hold    l1
        rooted  finalizers
        invoke  rb_undefine_finalizer, l1
        unrooted finalizers

; It does not keep its keys.
        link
        invoke  rb_proc_new, nothing, Qnil
        invoke  rb_define_finalizer, l0, o0
        unrooted finalizers

; A word is no root until its address is registered.
        link
        st      l0, [word]
        unrooted registered

.irp register, rb_gc_register_address, rb_global_variable
        link
        invoke  \register, word
        invoke  \register, other
        st      l0, [word]
        rooted  registered
        invoke  rb_gc_unregister_address, other
        rooted  registered
        invoke  rb_gc_unregister_address, word
        unrooted registered
.endr

; A registered word is read at each collection, through the pointer test.
        link
        invoke  rb_gc_register_address, word
        st      l0, [word]
        rooted  registered
        ld      l0, [word]
        add     l0, l0, W
        st      l0, [word]
        unrooted registered
        invoke  rb_gc_unregister_address, word

        link
        invoke  rb_gv_set, global, l0
        rooted  globals
        invoke  rb_gv_set, global, Qnil
        unrooted globals

        link
        invoke  rb_define_variable, bound, cell
        st      l0, [cell]
        rooted  globals
        ld      l0, [cell]
        gives   l0, rb_gv_get, bound
        st      g0, [cell]
        unrooted globals

        link
        in_proc
        invoke  rs_trace_var, global, l0
        rooted  globals
        invoke  rs_trace_var, global, Qnil
        unrooted globals

        link
        in_proc
        invoke  rs_trap, 2, l0
        rooted  traps
        invoke  rs_trap, 2, Qnil
        unrooted traps

; In Ruby 3.1 these are frozen.
.ifdef SPECIAL_OWNERS
.irp owner, Qnil, Qtrue, Qfalse, ONE, 0x10e
        link
        named   rb_iv_set, \owner, "@v", l0
        rooted  special-ivars
        named   rb_iv_set, \owner, "@v", Qnil
        unrooted special-ivars
.endr
.endif

; The variables of other owners are in the same table, and are not roots.
        link
        string  l2, "owner"
        named   rb_iv_set, l2, "@v", l0
        unrooted special-ivars
        finish
