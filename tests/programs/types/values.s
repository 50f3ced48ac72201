; Strings and arrays share until they are changed. Structs and bignums keep what they are given.
; case:
        .include "steps.inc"

        step
        string  l0, "hello world"
        let     l1, rb_str_dup, l0
        let     l2, rb_str_substr, l0, 6, 5
        let     l3, rb_str_substr, l0, 0, 5
        collect
        let     l4, RSTRING_PTR, l0
        gives   l4, RSTRING_PTR, l1
        add     l5, l4, 6
        gives   l5, RSTRING_PTR, l2
        invoke  RSTRING_PTR, l3
        differs o0, l4
        gives   Qnil, rb_str_substr, l0, 12, 1
        named   rb_str_cat2, l1, "!"
        invoke  rb_str_modify, l0
        invoke  RSTRING_PTR, l0
        mov     o1, 'W'
        st1     o1, [o0 + 6]
        collect
        reads   l0, "hello World"
        reads   l1, "hello world!"
        reads   l2, "world"
        reads   l3, "hello"
        let     l4, rb_str_new_frozen, l3
        invoke  rb_str_append, l3, l2
        invoke  rb_str_resize, l3, 7
        reads   l3, "hellowo"
        reads   l4, "hello"
        raises  rb_eFrozenError, rb_str_modify, l4

        step
        let     l0, rb_ary_new3, 4, ZERO, ONE, TWO, Qtrue
        let     l1, rb_ary_subseq, l0, 1, 2
        let     l2, rb_ary_subseq, l0, 2, 100
        collect
        invoke  RARRAY_PTR, l0
        add     l3, o0, W
        ld      o0, [l1 + RARRAY_ELEMENTS]
        same    o0, l3
        gives   2, RARRAY_LEN, l2
        gives   Qnil, rb_ary_subseq, l0, 5, 1
        invoke  rb_ary_store, l0, 2, Qfalse
        invoke  rb_ary_push, l1, ZERO
        collect
        gives   Qfalse, rb_ary_entry, l0, 2
        gives   Qtrue, rb_ary_entry, l0, 3
        gives   TWO, rb_ary_entry, l1, 1
        gives   ZERO, rb_ary_entry, l1, 2
        gives   TWO, rb_ary_shift, l2
        gives   Qtrue, rb_ary_pop, l2
        gives   Qnil, rb_ary_shift, l2
        gives   ONE, rb_ary_delete_at, l0, 1
        gives   3, RARRAY_LEN, l0

        step
        pair_class l0
        string  l2, "member"
        let     l1, rb_struct_new, l0, ONE, l2
        mov     l2, 0
        text    o0, "left"
        call    rb_intern
        let     l3, ID2SYM
        collect
        gives   l0, rb_obj_class, l1
        gives   ONE, rb_struct_aref, l1, l3
        gives   TWO, rb_struct_aset, l1, l3, TWO
        gives   TWO, rb_struct_aref, l1, ZERO
        let     l2, rb_struct_aref, l1, -1
        reads   l2, "member"
        raises  rb_eIndexError, third_member, l1

.macro  integer number, type
        let     l0, rb_int2inum, \number
        collect
        gives   \type, rb_type, l0
        gives   \number, rb_num2long, l0
.endm
        step
        integer MAX >> 1, T_FIXNUM
        integer MIN >> 1, T_FIXNUM
        integer (MAX >> 1) + 1, T_BIGNUM
        integer (MIN >> 1) - 1, T_BIGNUM
        integer MAX, T_BIGNUM
        integer MIN, T_BIGNUM
        let     l0, rb_uint2inum, -1
        gives   -1, rb_num2ulong, l0
        raises  rb_eRangeError, rb_num2long, l0
        let     l0, rb_int2big, -7
        gives   T_BIGNUM, rb_type, l0
        gives   -7, rb_big2long, l0
        finish

.func third_member
        enter
        invoke  rb_struct_aref, i0, TWO
        endstep
