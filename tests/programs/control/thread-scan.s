; A suspended thread holds the only reference. Exits with 1 if the object lives.
;
; case: -D REGISTER
; expect status: 1
; case: -D REGISTER -m x86 -m x86-64 -m m68k -m hppa --gc ruby18,scan-registers=off
; case: -D REGISTER -m ia64 --gc ruby18,scan-backing-store=off
; case: -D SHIFT=0
; expect status: 1
; case: -D SHIFT=0 -m hppa --gc ruby18,assume-stack=down
; case: -D SHIFT=0 -m x86 --gc ruby18,assume-stack=up
; case: -D SHIFT=1
; expect status: 1
; case: -D SHIFT=1 -m m68k --gc ruby18,shifted-pass=off
; case: --gc ruby18
; case: -D REGISTER -D ENDED --gc ruby18
        .include "control.inc"

        .bss
object: .word   0

function holder
        call    rb_float_new
        st      o0, [object]
        call    scrub
.ifdef REGISTER
        ld      l3, [object]
.endif
.ifdef SHIFT
  .rept SHIFT
        push2   0
  .endr
        ld      g1, [object]
        push    g1
.endif
        call    rb_gc_enable
        call    rb_thread_schedule
returns Qnil

function main
        call    rb_gc_disable
        invoke  rb_thread_create, holder, 0
.ifdef ENDED
        call    rs_thread_join
        mov     l0, o0
.endif
        collect
        ld      o0, [object]
        call    rs_is_live
returns
