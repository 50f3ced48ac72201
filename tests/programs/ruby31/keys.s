; The keys of GC.stat, GC.latest_gc_info and GC.compact, in the order that Ruby 3.1.2 gives them.
; case: --gc ruby31
; expect: count time heap_allocated_pages heap_sorted_length
; expect: heap_allocatable_pages heap_available_slots heap_live_slots heap_free_slots
; expect: heap_final_slots heap_marked_slots heap_eden_pages heap_tomb_pages
; expect: total_allocated_pages total_freed_pages total_allocated_objects total_freed_objects
; expect: malloc_increase_bytes malloc_increase_bytes_limit minor_gc_count major_gc_count
; expect: compact_count read_barrier_faults total_moved_objects remembered_wb_unprotected_objects
; expect: remembered_wb_unprotected_objects_limit old_objects old_objects_limit oldmalloc_increase_bytes
; expect: oldmalloc_increase_bytes_limit
; expect: major_by gc_by have_finalizer immediate_sweep
; expect: state
; expect: considered moved
        .include "gc.inc"

        .bss
column: .word   0

function print_key
        invoke  SYM2ID, i0
        call    rb_id2name
        text    g2, "%s "
        invoke  printf, g2, o0
        ld      l0, [column]
        add     l0, l0, 1
        remu    l0, l0, 4
        st      l0, [column]
        bne     l0, 0, 1f
        invoke  putchar, 10
1:
returns ST_CONTINUE

function main
  .irp name, stat, latest_gc_info, compact
        gc      \name
        invoke  rb_hash_foreach, o0, print_key, 0
        invoke  putchar, 10
        st      g0, [column]
  .endr
returns 0
