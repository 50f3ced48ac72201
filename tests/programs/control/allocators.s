; new calls the allocator, which subclasses inherit, and then initialize.
; case:
        .include "control.inc"

        .rodata
seven:  .word   15

function allocate
        note    1
        invoke  Data_Make_Struct, i0, W, 0, RUBY_DEFAULT_FREE
returns

function initialize
        note    2
        call    rb_gc
        invoke  DATA_PTR, i0
        st      i1, [o0]
returns Qnil

function main
        ld      l7, [rb_cObject]
        subclass l0, Base, l7
        subclass l1, Derived, l0
        invoke  rb_define_alloc_func, l0, allocate
        method  l0, initialize, initialize, 1
        invoke  rb_obj_alloc, l0
        noted   1
        invoke  rb_class_new_instance, 1, seven, l1
        mov     l2, o0
        noted   12
        call    DATA_PTR
        holds   o0, 15
        invoke  rb_obj_class, l2
        same    o0, l1
        send    l0, new, 1, 9
        noted   12
        call    DATA_PTR
        holds   o0, 9
        raises  rb_eArgError, new, l0, "wrong number of arguments (0 for 1)"

        invoke  rb_define_alloc_func, l1, rb_ary_new
        raises  rb_eTypeError, new, l1, "wrong instance allocation"
        invoke  rb_undef_alloc_func, l1
        raises  rb_eTypeError, new, l1, "allocator undefined for Derived"

        ld      l7, [rb_cArray]
        subclass l0, List, l7
        invoke  new, l0
        call    rb_type
        same    o0, T_ARRAY
returns 0

function new
        invoke  rb_class_new_instance, 0, 0, i0
returns
