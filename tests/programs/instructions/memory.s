; Loads and stores of every size, in the machine's byte order.
; expect status: 0
        .include "../checks.inc"

        .data
        .align  8
bytes:  .byte   0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88
cell:   .quad   0

.macro  loads op, address, little, big
        \op     l0, [\address]
  .if BIG_ENDIAN
        same    l0, \big
  .else
        same    l0, \little
  .endif
.endm

        .text
.func main
        enter
        loads   ld1, bytes + 1, 0x82, 0x82
        loads   ld1s, bytes + 1, -0x7e, -0x7e
        loads   ld2, bytes + 2, 0x8483, 0x8384
        loads   ld2s, bytes, -0x7d7f, -0x7e7e
        loads   ld4, bytes, 0x84838281, 0x81828384
        loads   ld4s, bytes, -0x7b7c7d7f, -0x7e7d7c7c
.if W == 8
        loads   ld, bytes, 0x8887868584838281, 0x8182838485868788
        loads   ld8, bytes, 0x8887868584838281, 0x8182838485868788
.else
        loads   ld, bytes, 0x84838281, 0x81828384
        loads   ld8, bytes, 0x84838281, 0x85868788
.endif
        mov     l1, -2
        st8     l1, [cell]
        loads   ld1, cell + 7, 0xff, 0xfe
        mov     l1, 0x11223344
        st4     l1, [cell]
        loads   ld1, cell, 0x44, 0x11
        loads   ld1, cell + 4, 0xff, 0xff
        st2     l1, [cell]
        loads   ld4, cell, 0x11223344, 0x33443344
        st1     l1, [cell + 3]
        loads   ld4, cell, 0x44223344, 0x33443344
        mov     l2, cell - W
        mov     l3, 2*W
        st      l1, [l2 + l3 - W]
        loads   ld, cell, 0x11223344, 0x11223344
        pass
.endfunc
