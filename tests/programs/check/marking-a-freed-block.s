; A dmark passes a block that has been freed to rb_gc_mark_locations.
;
; case: --gc ruby31
; expect finding: bad-mark dead-root

.func main
        enter
        mov     o0, 1
        mov     o1, W
        call    xcalloc
        mov     l1, o0
        mov     o1, o0
        mov     o0, 0
        mov     o2, mark
        mov     o3, 0
        call    rb_data_object_wrap
        mov     l0, o0
        mov     o0, l1
        call    xfree
        call    rb_gc
        mov     g0, l0
        mov     o0, 0
        leave
        ret
.endfunc

.func mark
        enter
        mov     o0, i0
        add     o1, i0, W
        call    rb_gc_mark_locations
        leave
        ret
.endfunc
