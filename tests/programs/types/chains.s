; A chain of LENGTH links is marked to its far end, and dies once its head is dropped. KIND picks the link, and
; without it every kind is tried.
; case: -D LENGTH=30
; case: -D KIND=0 --gc ruby18
; case: -D KIND=1 --gc ruby18
; case: -D KIND=2 --gc ruby18
; case: -D KIND=3 --gc ruby18
; case: -D KIND=4 --gc ruby18
; case: -D KIND=5 --gc ruby18
; case: -D KIND=6 --gc ruby18
; case: -D KIND=7 --gc ruby18
; case: -D KIND=8 --gc ruby18
        .include "steps.inc"

.ifndef LENGTH
        .equ    LENGTH, 3000
.endif

; NAME_link makes l1 a new link to l1, and NAME_next undoes that. A link may use the class in l3.
.macro  chain kind, name
  .ifdef KIND
    .if KIND != \kind
        .exitm
    .endif
  .endif
        link
        pair_class l3
        subclass l1
        named   rb_iv_set, l1, "@end", l0
        mov     l2, LENGTH
1:      \name\()_link
        sub     l2, l2, 1
        bne     l2, 0, 1b
        hold    l1
        cut
        mov     l2, LENGTH
1:      \name\()_next
        sub     l2, l2, 1
        bne     l2, 0, 1b
        named   rb_iv_get, l1, "@end"
        gives   T_DATA, rb_type
        hold    g0
        dies
.endm

.macro  field_link
        let     l1, rs_object_new, l1, Qnil, Qnil
.endm
.macro  field_next
        let     l1, rs_field, l1, 0
.endm

.macro  array_link
        let     l1, rb_ary_new3, 1, l1
.endm
.macro  array_next
        let     l1, rb_ary_entry, l1, 0
.endm

.macro  hash_link
        let     l4, rb_hash_new
        invoke  rb_hash_aset, l4, ONE, l1
        mov     l1, l4
.endm
.macro  hash_next
        let     l1, rb_hash_aref, l1, ONE
.endm

.macro  struct_link
        let     l1, rb_struct_new, l3, l1, Qnil
.endm
.macro  struct_next
        let     l1, rb_struct_aref, l1, ZERO
.endm

.macro  ivar_link
        let     l4, rb_str_new, 0, 0
        named   rb_iv_set, l4, "@next", l1
        mov     l1, l4
.endm
.macro  ivar_next
        named   rb_iv_get, l1, "@next"
        mov     l1, o0
.endm

.macro  dmark_link
        let     l1, Data_Wrap_Struct, 0, mark_next, 0, l1
.endm
.macro  dmark_next
        let     l1, DATA_PTR, l1
.endm

; An IF node's u2 is not its tail, so marking it recurses.
.macro  node_link
        let     l1, rb_node_newnode, NODE_IF, 0, l1, 0
.endm
.macro  node_next
        ld      l1, [l1 + RNODE_U2]
.endm

.macro  varmap_link
        let     l4, rb_dvar_push, 101, Qnil
        invoke  rs_set_dyna_vars, 0
        st      l1, [l4 + RVARMAP_NEXT]
        mov     l1, l4
.endm
.macro  varmap_next
        ld      l1, [l1 + RVARMAP_NEXT]
.endm

.macro  superclass_link
        let     l1, rb_class_new, l1
.endm
.macro  superclass_next
        ld      l1, [l1 + RCLASS_SUPERCLASS]
.endm

        chain   0, field
        chain   1, array
        chain   2, hash
        chain   3, struct
        chain   4, ivar
        chain   5, dmark
        chain   6, node
        chain   7, varmap
        chain   8, superclass
        finish

.func mark_next
        enter
        invoke  rb_gc_mark, i0
        endstep
