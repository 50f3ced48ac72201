; What counts toward the malloc limit, how the limit moves, and how pages come and go.
; case: --gc ruby31,verify=on,malloc-limit=100000,malloc-limit-max=200000
        .include "gc.inc"

function fill
        invoke  chain, 30000
returns 0

function main
        invoke  rb_gc_adjust_memory_usage, -100000      ; forget what start-up took
        invoke  xmalloc, 90000
        call    xfree
        invoke  xmalloc, 90000
        mov     l0, o0
        stat_is count, 0

        ; These only count. The next new block collects.
        invoke  xrealloc, l0, 120000
        invoke  rb_gc_adjust_memory_usage, 500000
        stat_is count, 0
        invoke  xmalloc, 8
        stat_is count, 1
        info_names gc_by, malloc
        info_is major_by, Qnil
        stat_is malloc_increase_bytes_limit, 200000
        call    rb_gc
        stat_is malloc_increase_bytes_limit, 196000
        invoke  rb_gc_adjust_memory_usage, -500000
        figure_is mallocIncrease, 0

        ; While disabled, the heap grows and nothing collects.
        call    rb_gc_disable
        call    fill
        invoke  xmalloc, 300000
        stat_is count, 2
        stat    heap_allocated_pages
        mov     l0, o0
        above   l0, 30
        stat_is total_freed_pages, 0

        call    rb_gc_enable
        collect
        stat    total_freed_pages
        above   o0, 0
        sub     l0, l0, o0
        stat_is heap_allocated_pages, l0
returns 0
