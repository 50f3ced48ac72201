; A register that is never read again keeps a long list alive.
;
; case: -D FIXED
; expect output: the list was freed
; case:
; expect finding: false-retention stale-register

        .equ    LENGTH, 300

        .rodata
live:   .asciz  "live"
freed:  .asciz  "the list was freed"
kept:   .asciz  "the list was kept"

        .bss
list:   .space  W

        .text
.func main
        enter
        call    build_list
        ld      l5, [list]              ; BUG: it stays here after its last use
        st      g0, [list]
        mov     g1, l5
.ifdef FIXED
        mov     l5, 0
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
