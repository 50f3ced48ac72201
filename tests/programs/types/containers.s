; Each reference that a string, array, hash, struct, match or Proc has keeps its target alive by itself.
; case:
        .include "steps.inc"

; The owner of a shared string's bytes.
        link
        string  l2, "shared bytes"
        named   rb_iv_set, l2, "@v", l0
        invoke  rb_obj_freeze, l2
        invoke  rb_str_substr, l2, 7, 5
        hold
        cut
        reads   l1, "bytes"
        invoke  rb_str_modify, l1
        dies
        reads   l1, "bytes"

; A string's associated object.
        link
        string  l1, "packed"
        invoke  rb_str_associate, l1, l0
        hold    l1
        cut
        invoke  rb_str_associated, l1
        gives   T_DATA, rb_type
        invoke  rb_str_associate, l1, Qnil
        dies

.irp index, 0, 20, 40
        link
        let     l1, rb_ary_new
        invoke  rb_ary_store, l1, 40, Qnil
        invoke  rb_ary_store, l1, \index, l0
        hold    l1
        cut
        invoke  rb_ary_store, l1, \index, Qnil
        dies
.endr

; What lies past an array's length is not followed.
        link
        invoke  rb_ary_new3, 2, Qnil, l0
        hold
        cut
        invoke  rb_ary_pop, l1
        dies

; The owner of a slice's elements, which holds the witness outside the slice.
        link
        invoke  rb_ary_new3, 4, l0, ZERO, ONE, TWO
        invoke  rb_ary_subseq, o0, 1, 3
        hold
        cut
        invoke  rb_ary_push, l1, Qnil
        dies
        gives   TWO, rb_ary_entry, l1, 2

; A hash's key, value and default.
        link
        let     l1, rb_hash_new
        invoke  rb_hash_aset, l1, l0, Qtrue
        hold    l1
        cut
        invoke  rb_hash_clear, l1
        dies

        link
        let     l1, rb_hash_new
        invoke  rb_hash_aset, l1, ONE, l0
        hold    l1
        cut
        invoke  rb_hash_delete, l1, ONE
        dies

        link
        let     l1, rb_hash_new
        invoke  rb_hash_set_ifnone, l1, l0
        hold    l1
        cut
        invoke  rb_hash_aref, l1, ONE
        gives   T_DATA, rb_type
        invoke  rb_hash_set_ifnone, l1, Qnil
        dies

.irp member, ZERO, ONE
        link
        pair_class o0
        let     l1, rb_struct_new, o0, Qnil, Qnil
        invoke  rb_struct_aset, l1, \member, l0
        hold    l1
        cut
        invoke  rb_struct_aset, l1, \member, Qnil
        dies
.endr

; A match's string.
        link
        string  l2, "subject"
        named   rb_iv_set, l2, "@v", l0
        invoke  rs_match_new, l2, 2
        hold
        cut
        ld      l2, [l1 + RMATCH_STRING]
        reads   l2, "subject"
        hold    g0
        dies

; A Proc's value.
        link
        invoke  rb_proc_new, nothing, l0
        hold
        cut
        hold    g0
        dies
        finish
