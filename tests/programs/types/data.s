; Each way for a dmark to mark keeps its target alive by itself, in untyped and in typed data.
; case:
; case: -D TYPED
        .include "steps.inc"

; A struct of three words in l2, wrapped and held.
.macro  wrapped dmark, dfree=RUBY_DEFAULT_FREE
  .ifdef TYPED
        .rodata
.Ltype\@: .word 0, \dmark, \dfree, 0, 0, 0, 0, 0, 0
        .text
        invoke  TypedData_Make_Struct, 0, 3*W, .Ltype\@
  .else
        invoke  Data_Make_Struct, 0, 3*W, \dmark, \dfree
  .endif
        mov     l2, o1
        hold
.endm

.macro  marks dmark, word, total
        link
        wrapped \dmark
        st      l0, [l2 + \word*W]
        cut     \total
        invoke  DATA_PTR, l1
        st      g0, [o0 + \word*W]
        dies
.endm
        marks   0, 0, 0
        marks   by_mark, 0, 1
        marks   by_mark, 1, 0
        marks   by_maybe, 0, 1
        marks   by_locations, 0, 1
        marks   by_locations, 1, 1
        marks   by_locations, 2, 0      ; the end is not included

; A pointer into the middle of a slot fails the pointer test.
.irp dmark, by_maybe, by_locations
        link
        wrapped \dmark
        add     l0, l0, W
        st      l0, [l2]
        dies
.endr

; A table whose one entry has a key of weight 1 and a value of weight 2.
.macro  marks_table dmark, total
        link
        witness l3, 2
        wrapped \dmark, free_table
        let     l4, st_init_numtable
        st      l4, [l2]
        invoke  st_insert, l4, l0, l3
        cut     \total
        invoke  DATA_PTR, l1
        ld      o0, [o0]
        invoke  st_foreach, o0, delete, 0
        dies
.endm
        marks_table by_set, 1
        marks_table by_tbl, 2
        marks_table by_hash, 3
        finish

.macro  passes_first_word name, function
  .func \name
        enter
        ld      o0, [i0]
        call    \function
        endstep
.endm
        passes_first_word by_mark, rb_gc_mark
        passes_first_word by_maybe, rb_gc_mark_maybe
        passes_first_word by_set, rb_mark_set
        passes_first_word by_tbl, rb_mark_tbl
        passes_first_word by_hash, rb_mark_hash

.func by_locations
        enter
        add     o1, i0, 2*W
        invoke  rb_gc_mark_locations, i0
        endstep

.func free_table
        enter
        ld      o0, [i0]
        call    st_free_table
        invoke  xfree, i0
        endstep

.func delete
        mov     o0, ST_DELETE
        ret
.endfunc
