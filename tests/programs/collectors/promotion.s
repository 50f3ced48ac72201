; Stores a young chain into an old object, with only minor collections afterwards.
;
; case: --gc newlist,stress=on,stress-mode=1,verify=on
; expect status: 7
; expect stat: major == 0
; expect stat: promotedByStores >= 1

.func main
        enter
        call    rb_ary_new
        mov     l0, o0
        call    rb_ary_new              ; the first survives this collection, and is old
        call    rb_gc_disable
        mov     o0, 1
        mov     o1, 2*7 + 1
        call    rb_ary_new3
        mov     o1, o0
        mov     o0, 1
        call    rb_ary_new3
        mov     o1, o0
        mov     o0, l0
        call    rb_ary_push             ; promotes the outer array, and not yet the inner
        call    rb_gc_enable
        call    rb_ary_new
        mov     o0, l0
.rept 3
        mov     o1, 0
        call    rb_ary_entry
.endr
        shr     o0, o0, 1
        leave
        ret
.endfunc
