; Mistakes in callbacks and with wrapped structs get a plain message.
; case: -D DMARK=1
; expect fault: allocation-during-gc
; expect message: a dmark or dfree function may not
; case: -D DFREE --gc ruby18
; expect fault: allocation-during-gc
; case: -D DMARK=2
; expect fault: allocation-during-gc
; case: -D DMARK=3
; expect fault: uncaught-exception
; expect message: nothing can rescue it during a collection
; case: -D STRAY_MARK
; expect fault: bad-argument
; expect message: only for dmark functions
; case: -D WRONG_TYPE
; expect fault: uncaught-exception
; expect message: (expected apple) (TypeError)
; case: -D FREE_TWICE
; expect fault: invalid-free
; expect message: already been freed
        .include "control.inc"

        .rodata
apple:  .word   1f, 0, 0, 0, 0, 0, 0, 0, 0
pear:   .word   2f, 0, 0, 0, 0, 0, 0, 0, 0
dmarks: .word   0, rb_ary_new, fail, wrong_type
1:      .asciz  "apple"
2:      .asciz  "pear"

function wrong_type
        invoke  RSTRING_LEN, Qnil
returns

function mistake
        ld      l0, [rb_cObject]
.ifdef DMARK
        ld      o1, [dmarks + DMARK*W]
        invoke  Data_Wrap_Struct, l0, o1, 0, notes
        mov     l1, o0
        call    rb_gc
.endif
.ifdef DFREE
        invoke  Data_Wrap_Struct, l0, 0, rb_ary_new, notes
.endif
returns 0

function main
        invoke  rb_protect, mistake, 0, state
        collect
        ld      l0, [rb_cObject]
.ifdef STRAY_MARK
        invoke  rb_gc_mark, l0
.endif
.ifdef WRONG_TYPE
        invoke  TypedData_Wrap_Struct, l0, pear, notes
        invoke  TypedData_Get_Struct, o0, apple
.endif
.ifdef FREE_TWICE
        invoke  xmalloc, 10
        mov     l0, o0
        call    xfree
        invoke  xfree, l0
.endif
returns 0
