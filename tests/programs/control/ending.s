; The end of a program: end procs, newest first, then finalizers, then dfrees.
; case:
; expect output: newer end proc
; expect output: older end proc
; expect output: finalizer
; expect output: dfree
; expect status: 3
; case: -D EXIT
; expect output: newer end proc
; expect output: older end proc
; expect output: finalizer
; expect output: dfree
; expect status: 4
; case: -D CLEANUP
; expect output: newer end proc
; expect output: older end proc
; expect output: finalizer
; expect output: dfree
; expect output: cleaned up
; expect status: 3
;
; The figures are taken first, so they leave out the finalizer's collection.
; case: --gc ruby18
; expect stat: collections = 1
; expect status: 3
        .include "control.inc"

function say
        invoke  RSTRING_PTR, i0
        call    puts
        call    fail                    ; swallowed
returns

function finalize
        call    rb_gc
        text    o0, "finalizer"
        call    puts
returns Qnil

function main
.irp age, older, newer
        text    o0, "\age end proc"
        call    rb_str_new2
        invoke  rb_set_end_proc, say, o0
.endr
        text    o3, "dfree"
        ld      o0, [rb_cObject]
        invoke  Data_Wrap_Struct, o0, 0, puts, o3
        mov     l0, o0
        call    rb_gc_register_mark_object
        invoke  rb_proc_new, finalize, Qnil
        invoke  rb_define_finalizer, l0, o0
        collect
.ifdef EXIT
        invoke  exit, 4
.endif
.ifdef CLEANUP
        invoke  ruby_cleanup, 9
        same    o0, 9
        text    o0, "cleaned up"
        call    puts
.endif
returns 3
