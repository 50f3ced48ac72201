; Faults that an ordinary run is spared: a dmark meets a null struct, or with -D EARLY the program objects
; to a dfree that ran early.
;
; case:
; expect finding: fault during-collection
; case: -D EARLY
; expect finding: fault unknown

        .bss
closed: .space  W

        .text
.func main
        .local  wrapper
        enter
.ifdef ALWAYS
        ld      o0, [g0]
.endif
        ld      o0, [rb_cObject]
.ifdef EARLY
        mov     o1, closed
        mov     o2, 0
        mov     o3, close
        call    rb_data_object_wrap
        call    rb_ary_new
        call    rb_gc_finalize_deferred
        ld      g1, [closed]
        beq     g1, 0, 1f
        call    abort
1:
.else
        mov     o1, 0
        mov     o2, mark
        mov     o3, 0
        call    rb_data_object_wrap
        st      o0, [wrapper]
        call    rb_ary_new
.endif
        mov     o0, 0
        leave
        ret
.endfunc

.func mark
        enter
        ld      o0, [i0]
        call    rb_gc_mark
        leave
        ret
.endfunc

.func close
        st      o0, [o0]
        ret
.endfunc
