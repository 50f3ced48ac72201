; Hides each of four objects where only a careful root scan finds it.
;
; Each has one reference. The table `made` remembers the addresses, but the collector does not
; scan data, so that keeps nothing alive.
;
; case:
; expect output: kept: the object in a callee-saved register
; expect output: kept: the object in a caller's frame
; expect output: kept: the object in a caller's window
; expect output: kept: the object pushed after a 2-byte push
; case: -m x86 -m x86-64 --gc ruby18,scan=naive
; case: -m sparc -m m68k -m hppa -m ia64 --gc ruby18,scan=naive
; expect status: 1

        .equ    COUNT, 4

        .rodata
places: .word   1f, 2f, 3f, 4f
1:      .asciz  "in a callee-saved register"
2:      .asciz  "in a caller's frame"
3:      .asciz  "in a caller's window"
4:      .asciz  "pushed after a 2-byte push"
kept:   .asciz  "kept: the object %s\n"
lost:   .asciz  "LOST: the object %s\n"

        .bss
made:   .space  COUNT*W

        .text
.func main
        .local  slot
        enter
        mov     o0, 0
        call    make
        mov     o0, 1
        call    make
        mov     o0, 2
        call    make
        mov     o0, 3
        call    make
        call    scrub

        ld      g1, [made + 1*W]
        st      g1, [slot]
        ld      l0, [made + 2*W]        ; with windows, this stays in main's until it is flushed
        ld      g1, [made + 3*W]
        push2   0                       ; where the stack is 2-byte aligned, it is now off by 2
        push    g1
        push2   0
        call    collect_and_check
        mov     g0, l0                  ; reading a register afterwards is what keeps it live
        leave
        ret
.endfunc

; Returns 1 if any object was lost.
.func collect_and_check
        .reg    index, l1
        .reg    status, l2
        enter
        ld      l3, [made + 0*W]        ; no callee uses l3, so only setjmp ever stores it
        call    rb_gc

        mov     index, 0                ; allocate, so that a freed slot is used again
1:      mov     o0, 99
        call    new_object
        add     index, index, 1
        blt     index, 20, 1b

        mov     index, 0
        mov     status, 0
2:      mul     g1, index, W
        ld      o0, [made + g1]
        mov     o1, index
        call    is_intact
        mov     g2, kept
        bne     o0, 0, 3f
        mov     g2, lost
        mov     status, 1
3:      mov     o0, g2
        mul     g1, index, W
        ld      o1, [places + g1]
        call    printf
        add     index, index, 1
        blt     index, COUNT, 2b
        mov     g0, l3
        mov     o0, status
        leave
        ret
.endfunc

; make(n): made[n] = new_object(n)
.func make
        enter
        call    rb_gc_disable           ; `made` is no root, so nothing may collect yet
        mov     o0, i0
        call    new_object
        mul     g1, i0, W
        st      o0, [made + g1]
        call    rb_gc_enable
        leave
        ret
.endfunc

; new_object(n): an object whose first field is the Fixnum n
.func new_object
        enter
        lea     o0, [i0 + i0 + 1]
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        leave
        ret
.endfunc

; is_intact(object, n): whether it is still what new_object(n) made
.func is_intact
        enter
        mov     o0, i0
        call    rs_is_live
        beq     o0, 0, 1f
        mov     o0, i0
        mov     o1, 0
        call    rs_field
        lea     g1, [i1 + i1 + 1]
        seq     o0, o0, g1
1:      leave
        ret
.endfunc

; Zeroes the stack that `make` used, so that no stale copy saves an object by accident.
.func scrub
        .local  area, 128*W
        enter
        lea     o0, [area]
        mov     o1, 0
        mov     o2, 128*W
        call    memset
        leave
        ret
.endfunc
