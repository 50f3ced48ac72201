; On m68k, the halves of two neighbouring integers spell the address of a long list.
;
; The coincidence is arranged. The address is copied by branching on each bit, so that the
; integers do not come from a reference.
;
; case: -D FIXED
; expect output: the list was freed
; case: -m m68k
; expect finding: false-retention straddling-word

        .equ    LENGTH, 300

        .rodata
live:   .asciz  "live"
freed:  .asciz  "the list was freed"
kept:   .asciz  "the list was kept"

        .bss
list:   .space  W

        .text
.func main
        .local  numbers, 3*W
        enter
        call    build_list
        ld      g1, [list]
        st      g0, [list]
        mov     g2, 0                   ; the copy
        mov     g3, 1                   ; the bit
1:      and     g4, g1, g3
        beq     g4, 0, 2f
        or      g2, g2, g3
2:      shl     g3, g3, 1
        bne     g3, 0, 1b

        shr     g4, g2, 16
        shl     g5, g2, 16
        mov     g6, -1
        st      g4, [numbers]
.ifdef FIXED
        st      g6, [numbers + W]       ; another word keeps the halves apart
        st      g5, [numbers + 2*W]
.else
        st      g5, [numbers + W]       ; BUG: the shifted pass joins this to the word before
        st      g6, [numbers + 2*W]
.endif
        call    rb_gc
        mov     o0, live
        call    rs_gc_stat
        mov     g1, o0
        mov     o0, freed
        blt     g1, 175, 1f             ; the runtime has under 100 objects of its own
        mov     o0, kept
1:      call    puts
        mov     o0, 0
        leave
        ret
.endfunc

; Builds a list in `list`, a root. It grows at the end, so that stale words lead to little of it.
.func build_list
        .reg    last, l0
        .reg    count, l1
        enter
        mov     o0, list
        call    rb_gc_register_address
        call    new_node
        st      o0, [list]
        mov     last, o0
        mov     count, 1
1:      call    new_node
        mov     o2, o0
        mov     o1, 0
        mov     o0, last
        mov     last, o2
        call    rs_set_field
        add     count, count, 1
        blt     count, LENGTH, 1b
        leave
        ret
.endfunc

.func new_node
        enter
        mov     o0, Qnil
        mov     o1, Qnil
        mov     o2, Qnil
        call    rs_object_new
        leave
        ret
.endfunc
