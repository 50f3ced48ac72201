; Windows overlap, are spilled only when the ring is full or flushed, and leave their save area alone till then.
; case: -m sparc -m sparc,word=8 -m hppa,registers=windows
        .include "../checks.inc"

.macro  saved_l0 register
        ld      \register, [sp - STACK_UP*16*W]
.endm

.func main
        enter
        st      g0, [sp - STACK_UP*16*W]
        mov     l0, 1234
        invoke  descend, 6
        saved_l0 g1
        same    g1, 0
        invoke  descend, 7
        saved_l0 g1
        same    g1, 1234

        mov     l0, 5678
        flushw
        saved_l0 g1
        same    g1, 1234
        call    flush
        saved_l0 g1
        same    g1, 5678

        mov     o4, 1
        call    write_i4
        same    o4, 2
        pass
.endfunc

; descend(n): opens n windows
.func descend
        enter
        sub     o0, i0, 1
        beq     o0, 0, 1f
        call    descend
1:      leave
        ret
.endfunc

.func flush
        enter
        flushw
        leave
        ret
.endfunc

.func write_i4
        enter
        add     i4, i4, 1
        leave
        ret
.endfunc
