; Each key of the root scan, against a reference that is kept where only that key decides. Exits with 1 if it lives.
;
; case: -D REGISTER=3
; expect status: 1
; case: -D REGISTER=3 -m x86 -m x86-64 -m m68k -m hppa --gc ruby18,scan-registers=off
; case: -D REGISTER=7 -m x86,setjmp=mangled -m x86-64,setjmp=mangled -m m68k,setjmp=partial --gc ruby18
; case: -D REGISTER=6 -m x86,setjmp=mangled
; expect status: 1
; case: -D REGISTER=4 -m m68k,setjmp=partial --gc ruby18
; case: -D REGISTER=3 -m m68k,setjmp=partial
; expect status: 1
; case: -D REGISTER=3 -m sparc -m ia64 --gc ruby18,flush-windows=off
; case: -D REGISTER=3 -m sparc,windows=2 --gc ruby18,flush-windows=off
; expect status: 1
; case: -D REGISTER=3 -m ia64 --gc ruby18,scan-backing-store=off
; case: -D REGISTER=3 -m sparc --gc ruby18,scan=naive,flush-windows=on
; expect status: 1
;
; case: -D SHIFT=1
; expect status: 1
; case: -D SHIFT=3 -m x86-64,align=even -m m68k,stack=up -m sparc,align=even
; expect status: 1
; case: -D SHIFT=1 -m m68k --gc ruby18,shifted-pass=off
;
; case: -D SHIFT=0 -m hppa --gc ruby18,assume-stack=up
; expect status: 1
; case: -D SHIFT=0 -m hppa --gc ruby18,assume-stack=down
; case: -D SHIFT=0 -m x86 --gc ruby18,assume-stack=up
;
; case: -D INTERIOR=W --gc ruby18
; case: -D INTERIOR=SLOT_SIZE-1 --gc ruby18,interior-pointers=on
; expect status: 1
; case: -D INTERIOR=SLOT_SIZE --gc ruby18,interior-pointers=on
;
; case: -D STALE --gc ruby18
; expect status: 1
; case: -D STALE --gc ruby18,clear-stack=on
;
; case: -D BEYOND_START=1 --gc ruby18
; case: -D BEYOND_START=0 --gc ruby18
; expect status: 1
;
; case: -D REGISTERED=1
; expect status: 1
; case: -D REGISTERED=0 --gc ruby18
        .include "../checks.inc"

        .bss
object: .word   0

        .text
.func main
        .local  older
        .local  newer
        enter
.ifdef REGISTERED
        invoke  rb_gc_register_address, object
  .if !REGISTERED
        invoke  rb_gc_unregister_address, object
  .endif
.endif
        call    rb_float_new
        st      o0, [object]
        st      g0, [older]
        st      g0, [newer]
        call    scrub
.ifdef REGISTER
  .irpc n, 3467
    .if REGISTER == \n
        ld      l\n, [object]
    .endif
  .endr
.endif
.ifdef SHIFT
  .rept SHIFT
        push2   0
  .endr
        ld      g1, [object]
        push    g1
.endif
.ifdef INTERIOR
        ld      g1, [object]
        add     g1, g1, INTERIOR
        st      g1, [newer]
.endif
.ifdef BEYOND_START
        ld      g1, [object]
        st      g1, [older]
        lea     o0, [newer]
        call    Init_stack
  .if !BEYOND_START
        lea     o0, [older]
        call    Init_stack
        lea     o0, [newer]             ; a later call cannot move the start back in
        call    Init_stack
  .endif
.endif
.ifdef STALE
        call    litter
        call    rb_float_new
        call    collect_over_litter
.else
        call    rb_gc
.endif
        ld      o0, [object]
        call    rs_is_live
        leave
        ret
.endfunc

.func litter
        .local  area, 100*W
        enter
        ld      g1, [object]
        st      g1, [area + 50*W]
        leave
        ret
.endfunc

.func collect_over_litter
        .local  unwritten, 100*W
        enter
        call    rb_gc
        leave
        ret
.endfunc
