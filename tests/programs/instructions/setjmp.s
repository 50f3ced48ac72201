; longjmp from any depth restores the jumper's registers and all its callers', whatever setjmp does to them.
; case:
; case: -m x86-64,setjmp=mangled -m sparc,setjmp=mangled -m m68k,setjmp=partial -m ia64,windows=2,setjmp=partial
        .include "../checks.inc"

        .bss
        .align  8
buffer: .space  JMP_BUF_SIZE

        .text
.func main
        enter
        mov     l7, 700
        mov     l0, 0
1:      invoke  catch, l0
        same    l7, 700
        add     l0, l0, 1
        blt     l0, 20, 1b
        pass
.endfunc

; catch(depth): is jumped back to from that deep, with the depth as the value
.func catch
        enter
        mov     l4, 4
        mov     l7, 7
        mov     l1, sp
        setjmp  [buffer]
        bne     o0, 0, 1f
        mov     l7, 8
        invoke  throw, i0, i0
        trap
1:      seq     g1, i0, 0
        add     g1, g1, i0
        same    o0, g1
        same    l4, 4
        same    l7, 7
        same    l1, sp
        leave
        ret
.endfunc

.func throw
        enter
        mov     l4, -1
        mov     l7, -1
        bne     i0, 0, 1f
        longjmp i1, [buffer]
1:      sub     g1, i0, 1
        invoke  throw, g1, i1
        trap
.endfunc
