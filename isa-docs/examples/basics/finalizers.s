; Runs one finalizer when its object is collected, and another when the program ends.
;
; case:
; expect output: collecting
; expect output: finalized: the dropped object
; expect output: ending
; expect output: finalized: the kept object

        .rodata
kept:       .asciz "the kept object"
dropped:    .asciz "the dropped object"
collecting: .asciz "collecting"
ending:     .asciz "ending"
finalized:  .asciz "finalized: %s\n"

        .text
.func main
        enter
        mov     o0, kept
        call    new_watched
        mov     l0, o0
        mov     o0, dropped
        call    new_watched
        call    scrub
        mov     o0, collecting
        call    puts
        call    rb_gc
        call    rb_gc_finalize_deferred ; Ruby 3.1 would otherwise wait for the next method call
        mov     o0, ending
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

; new_watched(name): an object with a finalizer. The Proc holds only the name:
; if it referred to the object, that would never die.
.func new_watched
        .reg    object, l0
        enter
        call    rb_ary_new
        mov     object, o0
        mov     o0, finalize
        mov     o1, i0
        call    rb_proc_new
        mov     o1, o0
        mov     o0, object
        call    rb_define_finalizer
        mov     o0, object
        mov     object, 0               ; a register window would keep it for the next callee
        leave
        ret
.endfunc

; finalize(id, name): the object is gone, and only its id is left.
.func finalize
        enter
        mov     o0, finalized
        mov     o1, i1
        call    printf
        mov     o0, Qnil
        leave
        ret
.endfunc

; Zeroes the dead stack, so that no stale copy saves an object by accident.
.func scrub
        .local  area, 256*W
        enter
        lea     o0, [area]
        mov     o1, 0
        mov     o2, 256*W
        call    memset
        leave
        ret
.endfunc
