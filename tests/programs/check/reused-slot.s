; Passes a dead reference beside the new object that has taken its slot, so that the two are the same word.
;
; case: --gc ruby18
; expect finding: use-after-free unregistered-global
; case: --gc ruby18 -D VARIADIC
; expect finding: use-after-free unregistered-global

        .bss
cache:  .space  W

        .text
.func main
        enter
        call    rb_hash_new
        st      o0, [cache]
        call    rb_ary_new
.ifdef VARIADIC
        mov     o1, o0
        ld      o2, [cache]
        mov     o0, 2
        call    rb_ary_new3
.else
        ld      o1, [cache]
        call    rb_ary_push
.endif
        mov     o0, 0
        leave
        ret
.endfunc
