; Methods of GC, and the refusals of the finalizer functions, against what Ruby 3.1.2 does.
; case: --gc ruby31
; case: --gc ruby31 -D TIME_IS_KEPT
; case: --gc ruby31 -D STRESS_ZERO
; case: --gc ruby31 -D UNKNOWN_KEYWORD
; case: --gc ruby31 -D UNCALLABLE
; case: --gc ruby31 -D IMMEDIATE
; case: --gc ruby31 -D FROZEN
; case: --gc ruby31 -D UNDEFINE_FROZEN
        .include "gc.inc"

function define_on
        invoke  rb_proc_new, record, 0
        invoke  rb_define_finalizer, i0, o0
returns

function define_as
        object
        invoke  rb_define_finalizer, o0, i0
returns

function undefine
        invoke  rb_undefine_finalizer, i0
returns

function start_oddly
        call    rb_hash_new
        mov     l0, o0
        symbol  foo
        invoke  rb_hash_aset, l0, o0, Qtrue
        gc      start, 1, l0
returns

function main
        object
        call    rb_obj_freeze
        mov     l6, o0
.ifdef TIME_IS_KEPT
        gc      start
        gc      total_time
        mov     l0, o0
        above   l0, 1
        gc_set  "measure_total_time=", Qfalse
        gc      start
        gc      total_time
        same    o0, l0
.endif
.ifdef STRESS_ZERO
        gc_set  "stress=", 1            ; the Fixnum 0
        gc      stress
        same    o0, 1
        gc_set  "stress=", Qfalse
.endif
.ifdef UNKNOWN_KEYWORD
        raises  rb_eArgError, start_oddly, 0, "unknown keyword: :foo"
.endif
.ifdef UNCALLABLE
        raises  rb_eArgError, define_as, 3, "wrong type argument Integer (should be callable)"
.endif
.ifdef IMMEDIATE
        raises  rb_eArgError, define_on, 3, "cannot define finalizer for Integer"
.endif
.ifdef FROZEN
        raises  rb_eFrozenError, define_on, l6
.endif
.ifdef UNDEFINE_FROZEN
        raises  rb_eFrozenError, undefine, l6
.endif

        ; GC.start overrides GC.disable.
        gc      disable
        call    rb_gc_count
        add     l0, o0, 1
        gc      start
        stat_is count, l0
        gc      enable
        same    o0, Qtrue

        ; Only major collections compact, and only when asked to.
        gc      auto_compact
        same    o0, Qfalse
        stat_is compact_count, 0
        gc_set  "auto_compact=", Qtrue
        gc      auto_compact
        same    o0, Qtrue
        minor
        stat_is compact_count, 0
        gc      start
        stat_is compact_count, 1

        gc_set  "measure_total_time=", Qfalse
        gc      measure_total_time
        same    o0, Qfalse

        ; Stress 1 collects at each allocation, but forces no major collection.
        gc_set  "stress=", 2*1 + 1
        gc      stress
        same    o0, 2*1 + 1
        stat    minor_gc_count
        add     l0, o0, 2
        invoke  litter, 2
        stat_is minor_gc_count, l0
        gc_set  "stress=", Qfalse

        invoke  rb_gc_force_recycle, l6
        invoke  rs_is_live, l6
        same    o0, 1
returns 0
