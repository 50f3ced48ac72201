; Registers survive calls deep enough to spill every window, with pushes and alloca in between.
; case:
; case: -m sparc,windows=2 -m sparc,windows=3,stack=up -m ia64,windows=2 -m ia64,windows=32
        .include "../checks.inc"

.func main
        enter
        mov     l0, sp
        push    11
        push2   0x12345
        push    13
        sub     l1, sp, l0
.if STACK_UP
        same    l1, 2*W + STACK_ALIGN
.else
        same    l1, -2*W - STACK_ALIGN
.endif
        invoke  nest, 40, 1, 2, 3, 4, 5
        same    o0, 820
        same    o1, 77
        pop     l1
        same    l1, 13
        pop2    l1
        same    l1, 0x2345
        pop     l1
        same    l1, 11
        same    l0, sp
        pass
.endfunc

; nest(n, 1, 2, 3, 4, 5): the sum of 1 to n, and 77 as a second result
.func nest
        .local  slot
        enter
        mov     o0, 0
        mov     o1, 77
        beq     i0, 0, 2f
  .irpc n, 1234567
        add     l\n, i0, \n
  .endr
        st      i0, [slot]
        alloca  l0, 3*W
        st      i0, [l0]
        st      i0, [l0 + 2*W]
        push    i0
        bne     i0, 20, 1f
        flushw
1:      sub     g1, i0, 1
        invoke  nest, g1, i1, i2, i3, i4, i5
  .irpc n, 1234567
        sub     g1, l\n, \n
        same    g1, i0
  .endr
  .irpc n, 12345
        same    i\n, \n
  .endr
  .irp place, slot, l0, l0 + 2*W
        ld      g1, [\place]
        same    g1, i0
  .endr
        pop     g1
        add     o0, o0, g1
2:      leave
        ret
.endfunc
