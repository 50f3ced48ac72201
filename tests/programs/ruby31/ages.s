; When an object grows old, and what a minor collection then spares.
; case: --gc ruby31,verify=on,heap-oldobject-limit-factor=100
        .include "gc.inc"

        .bss
old:    .word   0
young:  .word   0

; Only a store of something young into something old hits the barrier.
function is_old
        figure  barrierHits
        mov     l0, o0
        object
        invoke  rb_gc_writebarrier, i0, o0
        figure  barrierHits
        sub     o0, o0, l0
returns

.macro  oldness object, expected
        invoke  is_old, \object
        same    o0, \expected
.endm

function give_child
        object
        st      o0, [young]
        invoke  rs_set_field, i0, 0, o0
returns 0

function orphan
        object
        st      o0, [young]
returns 0

function main
        object
        mov     l1, o0
        call    rb_gc_writebarrier_unprotect
        call    grow_old
        oldness l1, 0

        object
        mov     l0, o0
        minor
        minor
        oldness l0, 0
        minor
        oldness l0, 1

        ; The child of an old parent is old after one collection.
        invoke  give_child, l0
        minor
        lives   young
        ld      o0, [young]
        oldness o0, 1

        ; Old garbage waits for a major collection, and young garbage does not.
        ld      g1, [young]
        st      g1, [old]
        invoke  rs_set_field, l0, 0, Qnil
        call    orphan
        minor
        info_is major_by, Qnil
        died    young
        lives   old
        collect
        died    old

        ; An unprotected child is remembered instead of promoted.
        stat    remembered_wb_unprotected_objects
        add     l2, o0, 1
        invoke  rs_set_field, l0, 1, l1
        minor
        oldness l1, 0
        stat_is remembered_wb_unprotected_objects, l2

        ; Unprotecting takes an object out of the old ones, and it then needs no barrier.
        stat    old_objects
        sub     l2, o0, 1
        invoke  rb_gc_writebarrier_unprotect, l0
        stat_is old_objects, l2
        call    orphan
        ld      g1, [young]
        st      g1, [l0 + ROBJECT_FIELDS]
        minor
        lives   young
returns 0
