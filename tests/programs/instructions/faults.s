; Every fault of the machine.
; case: -D TRAP
; expect fault: trap
; case: -D DIVIDE
; expect fault: division-by-zero
; case: -D NULL
; expect fault: bad-address
; expect message: null pointer
; case: -D BEYOND
; expect fault: bad-address
; expect message: outside memory
; case: -D WRITE_CODE
; expect fault: read-only
; case: -D JUMP
; expect fault: wild-jump
; case: -D RUN_DATA
; expect fault: illegal-instruction
; case: -D RECURSE
; expect fault: stack-overflow
; case: -D ALLOCA
; expect fault: stack-overflow
; case: -D OFFSET=1 -m x86 -m x86-64
; case: -D OFFSET=2 -m m68k
; case: -D OFFSET=1 -m m68k
; expect fault: misaligned-access
; case: -D OFFSET=2 -m sparc -m hppa -m ia64
; expect fault: misaligned-access

        .data
cell:   .word   0, 0

        .text
.func main
        enter
.ifdef TRAP
        trap
.endif
.ifdef DIVIDE
        remu    l0, sp, g0
.endif
.ifdef NULL
        ld      l0, [g0 + 8]
.endif
.ifdef BEYOND
        st      g0, [cell + (1 << 29)]
.endif
.ifdef WRITE_CODE
        st      g0, [main]
.endif
.ifdef JUMP
        mov     l0, main + 4
        call    l0
.endif
.ifdef RUN_DATA
        .word   -1
.endif
.ifdef RECURSE
        call    main
.endif
.ifdef ALLOCA
        alloca  l0, -16
.endif
.ifdef OFFSET
        ld      l0, [cell + OFFSET]
.endif
        mov     o0, 0
        leave
        ret
.endfunc
