; Macros for test programs. A check that fails traps, and the fault names the line that used it.

        .equ    BITS, 8*W
        .equ    MAX, (1 << (BITS - 1)) - 1
        .equ    MIN, -MAX - 1

.macro  same register, value
        beq     \register, \value, .Lsame\@
        trap
.Lsame\@:
.endm

.macro  differs register, value
        bne     \register, \value, .Ldiffers\@
        trap
.Ldiffers\@:
.endm

; invoke function, arguments...: a call. Arguments are set last first, so any can be o0.
.macro  invoke function, a, b, c, d, e, f
        argument o5, \f
        argument o4, \e
        argument o3, \d
        argument o2, \c
        argument o1, \b
        argument o0, \a
        call    \function
.endm

.macro  argument register, value
  .ifnb \value
        mov     \register, \value
  .endif
.endm

.macro  text register, string
        .rodata
.Ltext\@: .asciz \string
        .text
        mov     \register, .Ltext\@
.endm

.macro  figure name
        text    o0, "\name"
        call    rs_gc_stat
.endm

; Ends main with status 0.
.macro  pass
        mov     o0, 0
        leave
        ret
.endm

; Collects with no stale reference in any window or in the dead stack, and finalizes.
.macro  collect
        call    scrub
        call    rb_gc
        call    rb_gc_finalize_deferred
.endm

; `lives global` and `died global`: whether the object that the global remembers is still there.
.macro  lives global
        ld      o0, [\global]
        call    rs_is_live
        same    o0, 1
.endm

.macro  died global
        ld      o0, [\global]
        call    rs_is_live
        same    o0, 0
.endm

        .text
.private scrub, scrub_windows
.func scrub
        .local  area, 512*W
        enter
  .irp register, l0, l1, l2, l3, l4, l5, l6, l7, i0, i1, i2, i3, i4, i5
        mov     \register, 0
  .endr
        mov     o0, 33
        call    scrub_windows
        lea     o0, [area]
        mov     o1, 0
        mov     o2, 512*W
        call    memset
        mov     o0, 0
        mov     o1, 0
        leave
        ret
.endfunc

.func scrub_windows
        enter
  .irp register, l0, l1, l2, l3, l4, l5, l6, l7, i1, i2, i3, i4, i5, o1, o2, o3, o4, o5
        mov     \register, 0
  .endr
        sub     o0, i0, 1
        beq     o0, 0, 1f
        call    scrub_windows
1:      leave
        ret
.endfunc
