; Each reference that an object, a class or a module has keeps its target alive by itself.
; case:
        .include "steps.inc"

; With no reference, a witness dies.
        link
        dies

.irp index, 0, 1, 2
        link
        let     l1, rs_object_new, Qnil, Qnil, Qnil
        invoke  rs_set_field, l1, \index, l0
        hold    l1
        cut
        invoke  rs_set_field, l1, \index, Qnil
        dies
.endr

; Three instance variables fit in the slot, and the others go in a table.
.irp name, a, b, c, d, e
        link
        subclass o0
        let     l1, rb_obj_alloc
  .irp each, a, b, c, d, e
        named   rb_iv_set, l1, "@\each", Qtrue
  .endr
        named   rb_iv_set, l1, "@\name", l0
        hold    l1
        cut
        named   rb_iv_get, l1, "@\name"
        gives   T_DATA, rb_type
        named   rb_iv_set, l1, "@\name", Qnil
        dies
.endr

; Generic instance variables, and those of classes and modules.
.macro  variable_of make:vararg
        link
        \make
        hold
        named   rb_iv_set, o0, "@v", l0
        cut
        named   rb_iv_set, l1, "@v", Qnil
        dies
.endm
        variable_of invoke rb_str_new, 0, 3
        variable_of call rb_ary_new
        variable_of call rb_hash_new
        variable_of subclass o0
        variable_of call rb_module_new

; A generic variable dies with its owner.
        link
        string  l1, "owner"
        named   rb_iv_set, l1, "@v", l0
        hold    l1
        cut
        hold    g0
        dies

.macro  constant_of make:vararg
        link
        \make
        hold
        named   rb_define_const, o0, "K", l0
        cut
        named   rb_define_const, l1, "K", Qnil
        dies
.endm
        constant_of subclass o0
        constant_of call rb_module_new

; The class word, of each type that can have a nameless class.
.macro  class_word make:vararg
        link
        subclass l2
        named   rb_define_const, l2, "K", l0
        \make
        hold
        cut
        hold    g0
        dies
.endm
        class_word invoke rb_obj_alloc, l2
        class_word invoke Data_Wrap_Struct, l2, 0, 0, 0

        link
        pair_class l2
        named   rb_define_const, l2, "K", l0
        invoke  rb_struct_new, l2, Qnil, Qnil
        hold
        cut
        hold    g0
        dies

; A superclass.
        link
        subclass l2
        named   rb_define_const, l2, "K", l0
        invoke  rb_class_new, l2
        hold
        cut
        hold    g0
        dies

; An included module lives through its iclass.
        .bss
seen:   .word   0
        .text
        link
        let     l2, rb_module_new
        subclass l1
        invoke  rb_include_module, l1, l2
        named   rb_define_const, l2, "K", l0
        hold    l1
        cut
        ld      l2, [l1 + RCLASS_SUPERCLASS]
        gives   T_ICLASS, rb_type, l2
        ld      l2, [l2 + RBASIC_KLASS]
        gives   T_MODULE, rb_type, l2
        st      l2, [seen]
        hold    g0
        dies
        died    seen

; A dead iclass leaves the module's tables alone.
        link
        let     l1, rb_module_new
        named   rb_define_const, l1, "K", l0
        subclass l2
        invoke  rb_include_module, l2, l1
        hold    l1
        cut
        named   rb_define_const, l1, "K", Qnil
        dies

; A singleton class.
        link
        let     l1, rs_object_new, Qnil, Qnil, Qnil
        invoke  rb_singleton_class, l1
        named   rb_define_const, o0, "K", l0
        hold    l1
        cut
        hold    g0
        dies

; The method table: defining a method again frees the old node.
        step
        subclass l1
        named   rb_define_method, l1, "m", nothing, 0
        hold    l1
        step
        text    o0, "m"
        let     l2, rb_intern
        invoke  rb_obj_alloc, l1
        gives   Qnil, rb_funcall, o0, l2, 0
        ld      o0, [l1 + RCLASS_M_TBL]
        gives   1, st_lookup, o0, l2, seen
        lives   seen
        ld      o0, [seen]
        gives   T_NODE, rb_type
        named   rb_define_method, l1, "m", nothing, 1
        step
        died    seen
        finish
