; An array's element moves, unless something that cannot be rewritten also refers to it.
; case: --gc ruby31,verify=on
; case: --gc ruby31,verify=on -D REGISTER
; case: --gc ruby31,verify=on -D STACK
; case: --gc ruby31,verify=on -D ADDRESS
; case: --gc ruby31,verify=on -D KEY
; case: --gc ruby31,verify=on -D FINALIZER
        .include "gc.inc"

        .bss
before: .word   0
global: .word   0

function element
        object
        st      o0, [before]
        invoke  rb_ary_push, i0, o0
returns 0

; Moves all that can move, and returns 1 if the element did.
function moves
        call    scrub
        gc      verify_compaction_references
        invoke  rb_ary_entry, i0, 0
        mov     l0, o0
        ld      l1, [before]
        st      l0, [before]
        call    rb_type
        same    o0, T_OBJECT
        sne     o0, l0, l1
returns

function main
        call    rb_ary_new
        mov     l0, o0
        invoke  element, l0
.ifdef REGISTER
        ld      l3, [before]
        call    scrub
        invoke  moves, l0
        same    o0, 0
        mov     l3, 0
.endif
.ifdef STACK
        ld      g1, [before]
        push    g1
        call    scrub
        invoke  moves, l0
        same    o0, 0
        pop     g0
.endif
.ifdef ADDRESS
        ld      g1, [before]
        st      g1, [global]
        invoke  rb_gc_register_address, global
        call    scrub
        invoke  moves, l0
        same    o0, 0
        invoke  rb_gc_unregister_address, global
.endif
.ifdef KEY
        call    rb_hash_new
        mov     l1, o0
        ld      o0, [before]
        invoke  rb_hash_aset, l1, o0, Qtrue
        call    scrub
        invoke  moves, l0
        same    o0, 0
        invoke  rb_hash_clear, l1
.endif
.ifdef FINALIZER
        invoke  rb_proc_new, record, 0
        ld      g2, [before]
        invoke  rb_define_finalizer, g2, o0
        call    scrub
        invoke  moves, l0
        same    o0, 0
        ld      o0, [before]
        call    rb_undefine_finalizer
.endif
        ; A pin lasts for one collection.
        call    scrub
        invoke  moves, l0
        same    o0, 1
returns 0
