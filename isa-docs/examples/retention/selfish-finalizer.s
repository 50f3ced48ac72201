; Gives a finalizer an Array that holds its own object, so that no collection can free it.
;
; Finalizers are roots. This one runs only because the program ends.
;
; case: -D FIXED
; expect output: finalized: scratch.tmp
; case:
; expect finding: leak finalizer-holds-object

        .rodata
path:   .asciz  "scratch.tmp"
format: .asciz  "finalized: %s\n"

        .text
.func main
        enter
        call    new_tempfile            ; dropped at once
        call    rb_gc
        call    rb_gc_finalize_deferred
        mov     o0, 0
        leave
        ret
.endfunc

.func new_tempfile
        .reg    file, l0
        .reg    state, l1
        enter
        call    rb_hash_new
        mov     file, o0
        call    rb_ary_new
        mov     state, o0
        mov     o0, path
        call    rb_str_new2
        mov     o1, o0
        mov     o0, state
        call    rb_ary_push             ; the path is all that the finalizer needs
.ifndef FIXED
        mov     o0, state
        mov     o1, file
        call    rb_ary_push             ; BUG: finalizer -> state -> file
.endif
        mov     o0, finalize
        mov     o1, state
        call    rb_proc_new
        mov     o1, o0
        mov     o0, file
        call    rb_define_finalizer
        mov     o0, file
        leave
        ret
.endfunc

; finalize(id, state)
.func finalize
        enter
        mov     o0, i1
        mov     o1, 0
        call    rb_ary_entry
        call    RSTRING_PTR
        mov     o1, o0
        mov     o0, format
        call    printf
        mov     o0, Qnil
        leave
        ret
.endfunc
