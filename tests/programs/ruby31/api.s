; The functions of gc.h and the methods of GC, where they are the same under every collector.
; case:
        .include "gc.inc"

        .bss
seen:   .word   0

function watch
        call    rb_during_gc
        st      o0, [seen]
returns

function unknown_key
        symbol  nonsense
        call    i0
returns

function wrong_type
        invoke  i0, 3
returns

function no_memory
        call    rb_memerror
returns

function main
        call    rb_gc_count
        mov     l0, o0
        call    rb_gc
        call    rb_gc_start
        same    o0, Qnil
        call    rb_gc_count
        sub     o0, o0, l0
        above   o0, 1

        invoke  rb_data_object_wrap, 0, seen, watch, 0
        mov     l1, o0
        call    rb_gc
        holds   seen, 1
        call    rb_during_gc
        same    o0, 0

        call    rb_gc_disable
        same    o0, Qfalse
        gc      disable
        same    o0, Qtrue
        call    rb_gc_count
        mov     l0, o0
        call    rb_gc
        call    rb_gc_start
        invoke  litter, 500
        stat_is count, l0
        gc      count
        call    rb_num2long
        same    o0, l0
        stat    major_gc_count
        sub     l2, l0, o0
        stat_is minor_gc_count, l2

        stat    total_allocated_objects
        add     l2, o0, 7
        invoke  litter, 7
        stat_is total_allocated_objects, l2

        call    rb_hash_new
        mov     l2, o0
        call    rb_gc_stat
        same    o0, 0
        symbol  count
        mov     l3, o0
        invoke  rb_hash_aref, l2, l3
        call    rb_num2long
        same    o0, l0
        gc      stat, 1, l3
        call    rb_num2long
        same    o0, l0
        gc      stat, 1, l2
        same    o0, l2
        invoke  rb_gc_latest_gc_info, l2
        same    o0, l2
        info_names state, none

        stat    malloc_increase_bytes
        add     l2, o0, 5000
        invoke  rb_gc_adjust_memory_usage, 5000
        stat_is malloc_increase_bytes, l2

        call    rb_gc_enable
        same    o0, Qtrue
        gc      enable
        same    o0, Qfalse

        gc_set  "stress=", Qtrue
        gc      stress
        same    o0, Qtrue
        object
        info_names gc_by, stress
        gc_set  "stress=", Qfalse
        gc      stress
        same    o0, Qfalse
        call    rb_gc
        info_names gc_by, capi
        gc      start
        same    o0, Qnil
        info_names gc_by, method
        info_is immediate_sweep, Qtrue
        gc      verify_internal_consistency
        same    o0, Qnil

  .irp reporter, rb_gc_stat, rb_gc_latest_gc_info
        raises  rb_eArgError, unknown_key, \reporter, "unknown key: nonsense"
        raises  rb_eTypeError, wrong_type, \reporter, "non-hash or symbol given"
  .endr
        raises  rb_eNoMemError, no_memory, 0, "failed to allocate memory"
returns 0
