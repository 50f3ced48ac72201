; Each branch taken and not taken, and direct and indirect jumps and calls.
; expect status: 0
        .include "../checks.inc"

; The outcomes for a source that is equal, greater, and greater only when signed.
.macro  branch op, equal, greater, signed
        outcome \op, 5, 5, \equal
        outcome \op, 4, 5, \greater
        outcome \op, -1, 5, \signed
.endm

.macro  outcome op, a, b, taken
        mov     l0, \a
        mov     l1, 1
        \op     l0, \b, 1f
        mov     l1, 0
1:      same    l1, \taken
.endm

        .rodata
table:  .word   first, second

        .text
.func main
        enter
        branch  beq, 1, 0, 0
        branch  bne, 0, 1, 1
        branch  blt, 0, 1, 1
        branch  ble, 1, 1, 1
        branch  bgt, 0, 0, 0
        branch  bge, 1, 0, 0
        branch  bltu, 0, 1, 0
        branch  bleu, 1, 1, 0
        branch  bgtu, 0, 0, 1
        branch  bgeu, 1, 0, 1
        ld      l0, [table + W]
        jmp     l0
first:  trap
second: mov     l0, double
        invoke  l0, 21
        same    o0, 42
        invoke  quadruple, 3
        same    o0, 12
        pass
.endfunc

.func double
        add     o0, o0, o0
        ret
.endfunc

.func quadruple
        enter
        invoke  double, i0
        leave
        jmp     double
.endfunc
