; Drops a long chain. Counting frees it with no trace and no recursion, whether its links have a barrier or not.
;
; case: --gc refcount,cycles=off,clear-stack=on
; expect stat: live < 200
; expect stat: major == 0
; case: --gc refcount,cycles=off,clear-stack=on -D UNPROTECTED
; expect stat: live < 200

        .bss
head:   .space  W

        .text
.func main
        enter
        mov     o0, head
        call    rb_gc_register_address
        mov     l0, 100000
1:      ld      o0, [head]
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        st      o0, [head]
.ifdef UNPROTECTED
        call    rb_gc_writebarrier_unprotect
.endif
        sub     l0, l0, 1
        bne     l0, 0, 1b
        st      g0, [head]
        mov     o0, 0
        mov     o1, 0
        mov     o2, 0
        call    rs_object_new           ; overwrites the last references in registers
        call    rb_gc
        mov     o0, 0
        leave
        ret
.endfunc
