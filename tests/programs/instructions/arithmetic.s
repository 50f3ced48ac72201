; Integer instructions at their edges, with a register and with an immediate as the source.
; expect status: 0
        .include "../checks.inc"

.macro  binary op, a, b, result
        mov     l0, \a
        mov     l1, \b
        \op     l2, l0, l1
        same    l2, \result
        \op     l3, l0, \b
        same    l3, \result
.endm

.macro  unary op, a, result
        mov     l0, \a
        \op     l1, l0
        same    l1, \result
        \op     l2, \a
        same    l2, \result
.endm

.func main
        enter
        nop
        mov     g0, 5
        same    g0, 0
        unary   mov, MIN, MIN
        unary   neg, 5, -5
        unary   neg, MIN, MIN
        unary   not, 0, -1
        unary   sext1, 0x180, -128
        unary   sext1, 0x17f, 127
        unary   sext2, 0x18000, -32768
        unary   sext4, 0x80000000, -0x80000000
        binary  add, MAX, 1, MIN
        binary  add, -1, 1, 0
        binary  sub, 0, 1, -1
        binary  sub, MIN, 1, MAX
        binary  mul, -3, 7, -21
        binary  mul, MIN, 2, 0
        binary  mulhu, -1, -1, -2
        binary  mulhu, MIN, 4, 2
        binary  div, -7, 2, -3
        binary  div, MIN, -1, MIN
        binary  divu, -1, 2, MAX
        binary  divu, 5, -1, 0
        binary  rem, -7, 2, -1
        binary  rem, MIN, -1, 0
        binary  remu, -1, 16, 15
        binary  and, 0xff0, 0x0ff, 0x0f0
        binary  or, 0xff0, 0x0ff, 0xfff
        binary  xor, -1, 0x0ff, ~0xff
        binary  shl, 1, BITS - 1, MIN
        binary  shl, 1, BITS + 1, 2
        binary  shr, MIN, BITS - 1, 1
        binary  shr, -1, BITS, -1
        binary  sar, MIN, BITS - 1, -1
        binary  sar, MAX, BITS - 2, 1
        binary  seq, -1, -1, 1
        binary  seq, 1, 2, 0
        binary  sne, 1, 2, 1
        binary  sne, 2, 2, 0
        binary  slt, MIN, MAX, 1
        binary  slt, 1, 1, 0
        binary  sltu, MAX, MIN, 1
        binary  sltu, -1, 1, 0
        mov     l0, 100
        mov     l1, 20
        lea     l2, [l0 + l1 - 3]
        same    l2, 117
        pass
.endfunc
