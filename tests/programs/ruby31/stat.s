; GC.stat has the 29 keys of Ruby 3.1.2, and its figures agree with each other.
; case: --gc ruby31
        .include "gc.inc"

; The first figure must be the sum of the other two.
.macro  adds_up whole, one, other
        stat    \one
        mov     l0, o0
        stat    \other
        add     l0, l0, o0
        stat_is \whole, l0
.endm

.macro  has a, b, c, d
  .irp key, \a, \b, \c, \d
        stat    \key
  .endr
.endm

function main
        gc      stat
        call    RHASH_SIZE
        same    o0, 29
        stat    count
        has     time, heap_allocated_pages, heap_sorted_length, heap_allocatable_pages
        has     heap_available_slots, heap_live_slots, heap_free_slots, heap_final_slots
        has     heap_marked_slots, heap_eden_pages, heap_tomb_pages, total_allocated_pages
        has     total_freed_pages, total_allocated_objects, total_freed_objects, malloc_increase_bytes
        has     malloc_increase_bytes_limit, minor_gc_count, major_gc_count, compact_count
        has     read_barrier_faults, total_moved_objects, remembered_wb_unprotected_objects, remembered_wb_unprotected_objects_limit
        has     old_objects, old_objects_limit, oldmalloc_increase_bytes, oldmalloc_increase_bytes_limit

        invoke  chain, 30000
        mov     o0, 0
        collect
        adds_up count, minor_gc_count, major_gc_count
        adds_up heap_allocated_pages, heap_eden_pages, heap_tomb_pages
        adds_up total_allocated_pages, heap_allocated_pages, total_freed_pages
        adds_up heap_available_slots, heap_live_slots, heap_free_slots
        adds_up total_allocated_objects, heap_marked_slots, total_freed_objects
returns 0
