; Which dead structs the sweep frees at once, and which wait as zombies.
; case: --gc ruby31,verify=on
        .include "gc.inc"

        .rodata
prompt: .word   name, 0, release, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
patient: .word  name, 0, release, 0, 0, 0, 0, 0, 0
name:   .asciz  "struct"

; Notes 2 inside the collector, and 1 outside it.
function release
        call    rb_during_gc
        add     o0, o0, 1
        note    o0
returns

function typed
        invoke  rb_data_typed_object_wrap, 0, name, i0
returns 0

function untyped
        invoke  rb_data_object_zalloc, 0, 5000, 0, i0
returns 0

function finalize
        note    i1
returns Qnil

; One finalizer is defined twice and copied, and another is taken away.
function finalized
        invoke  rb_proc_new, finalize, 3
        mov     l1, o0
        object
        mov     l0, o0
        invoke  rb_define_finalizer, l0, l1
        invoke  rb_define_finalizer, l0, l1
        invoke  rb_ary_entry, o0, 1
        same    o0, l1
        object
        invoke  rb_gc_copy_finalizer, o0, l0
        object
        mov     l0, o0
        invoke  rb_define_finalizer, l0, l1
        invoke  rb_undefine_finalizer, l0
        same    o0, l0
returns 0

.macro  sweep maker, argument, zombies, during, after
        invoke  \maker, \argument
        call    scrub
        call    rb_gc
        stat_is heap_final_slots, \zombies
        noted   \during
        call    rb_gc_finalize_deferred
        stat_is heap_final_slots, 0
        noted   \after
.endm

function main
        sweep   typed, prompt, 0, 2, 0
        sweep   typed, patient, 1, 0, 1
        sweep   untyped, release, 1, 0, 1
        sweep   finalized, 0, 2, 0, 33
        collect
        figure  mallocBytes
        mov     l0, o0
        sweep   untyped, RUBY_DEFAULT_FREE, 0, 0, 0
        figure_is mallocBytes, l0

        invoke  typed, patient
        call    scrub
        call    rb_gc
        info_is have_finalizer, Qfalse
        call    rb_gc
        info_is have_finalizer, Qtrue
        send    Qnil, class
        noted   1
returns 0
