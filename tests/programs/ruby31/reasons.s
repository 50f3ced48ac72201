; Each reason for a major collection, as latest_gc_info names it.
; case: --gc ruby31
; case: --gc ruby31 -D OLDGEN
; case: --gc ruby31 -D SHADY
; case: --gc ruby31,heap-oldobject-limit-factor=100 -D NOFREE
; case: --gc ruby31,oldmalloc-limit=100000 -D OLDMALLOC
        .include "gc.inc"

; The next collection is minor, and finds the reason for the one after it.
.macro  leads_to reason
        minor
        info_is major_by, Qnil
        minor
        info_names major_by, \reason
.endm

function main
        info_is gc_by, Qnil
        call    rb_ary_new
        mov     l0, o0
        call    grow_old
        info_names major_by, force
        minor
        minor
        minor
        info_is major_by, Qnil
.ifdef OLDGEN
        stat    old_objects_limit
        call    chain
        invoke  rb_ary_push, l0, o0
        leads_to oldgen
.endif
.ifdef SHADY
        stat    remembered_wb_unprotected_objects_limit
        mov     l1, o0
1:      object
        mov     l2, o0
        call    rb_gc_writebarrier_unprotect
        invoke  rb_ary_push, l0, l2
        sub     l1, l1, 1
        bge     l1, 0, 1b
        leads_to shady
.endif
.ifdef NOFREE
        invoke  chain, 7000
        mov     l1, o0
        leads_to nofree
.endif
.ifdef OLDMALLOC
        invoke  xmalloc, 110000
        leads_to oldmalloc
        stat_is oldmalloc_increase_bytes_limit, 120000
.endif
returns 0
