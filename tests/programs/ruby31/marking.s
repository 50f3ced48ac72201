; What each marking function keeps, and under compaction what it pins.
; case:
; case: --gc ruby18 -D EXACT
; case: --gc ruby31,verify=on -D EXACT -D COMPACT
        .include "gc.inc"

        .rodata
type:   .word   name, mark, 0, 0, update, 0, 0, 0, 0
name:   .asciz  "holder"

        .bss
.irp word, exact, maybe, range, beyond, movable, first_movable, both, id
\word:  .word   0
.endr
; A table with one entry, and the addresses that its key and value had at first.
.irp kind, tbl, set, hash, loose
\kind\()_table: .word 0
\kind\()_key:   .word 0
\kind\()_value: .word 0
.endr

.macro  with function, global
        ld      o0, [\global]
        call    \function
.endm

function mark
        with    rb_gc_mark, exact
        with    rb_gc_mark_maybe, maybe
        invoke  rb_gc_mark_maybe, name
        invoke  rb_gc_mark_locations, range, beyond
        with    rb_gc_mark_movable, movable
        with    rb_gc_mark_movable, both
        with    rb_gc_mark, both
        with    rb_mark_tbl, tbl_table
        with    rb_mark_set, set_table
        with    rb_mark_hash, hash_table
        with    rb_mark_tbl_no_pin, loose_table
returns

function update
        with    rb_gc_location, movable
        st      o0, [movable]
        with    rb_gc_location, both
        holds   both, o0
        with    rb_gc_update_tbl_refs, loose_table
returns

function fill
        call    rb_gc_disable
  .irp word, exact, maybe, range, beyond, both, movable
        call    rb_ary_new
        st      o0, [\word]
  .endr
        st      o0, [first_movable]
        text    o1, "@tag"
        invoke  rb_iv_set, o0, o1, 2*21 + 1
        with    rb_obj_id, movable
        st      o0, [id]
  .irp kind, tbl, set, hash, loose
        call    st_init_numtable
        mov     l0, o0
        st      l0, [\kind\()_table]
        object
        mov     l1, o0
        st      l1, [\kind\()_key]
        object
        st      o0, [\kind\()_value]
        invoke  st_insert, l0, l1, o0
  .endr
        invoke  rb_data_typed_object_wrap, 0, name, type
        mov     l0, o0
        call    rb_gc_enable
returns l0

function main
        call    fill
        mov     l0, o0
        collect
  .irp word, exact, maybe, range, both, movable, tbl_value, set_key, hash_key, hash_value
        lives   \word
  .endr
.ifdef EXACT                            ; no freed slot has been used again
  .irp word, beyond, tbl_key, set_value, loose_key
        died    \word
  .endr
.endif
.ifdef COMPACT
        call    scrub
        gc      verify_compaction_references
  .irp word, exact, maybe, range, both, movable, tbl_value, set_key, hash_key, hash_value
        lives   \word
  .endr
        ld      l1, [movable]
        ld      g1, [first_movable]
        differs l1, g1
        ld      o0, [loose_table]
        invoke  st_foreach, o0, has_moved, 0
        noted   1
.endif
        with    rb_obj_id, movable
        holds   id, o0
        call    rs_id2ref
        holds   movable, o0
        text    o1, "@tag"
        invoke  rb_iv_get, o0, o1
        same    o0, 2*21 + 1
returns 0

function has_moved
        ld      g1, [loose_value]
        differs i1, g1
        invoke  rb_type, i1
        same    o0, T_OBJECT
        note    1
returns ST_CONTINUE
