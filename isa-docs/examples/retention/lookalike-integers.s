; Fills a frame with random 32-bit words, some of which keep a dead list alive on 32-bit machines.
;
; The words fall in the 256 KiB below a malloc'd block, where ruby18 has its heap. A larger heap
; would be hit by words of any size. On a 64-bit machine they are all too small to be addresses.
;
; case: -D FIXED
; expect output: the list was freed
; case:
; expect finding: false-retention integer

        .equ    LENGTH, 600
        .equ    WORDS, 128
        .equ    SEED, 29

        .rodata
live:   .asciz  "live"
freed:  .asciz  "the list was freed"
kept:   .asciz  "the list was kept"

        .bss
list:   .space  W

        .text
.func main
        .local  table, WORDS*W
        enter
        mov     o0, WORDS*W
        call    malloc
        mov     l0, o0
        call    build_list
        st      g0, [list]              ; the list is garbage from here on
.ifdef FIXED
        mov     o0, l0                  ; a malloc'd block is not scanned
.else
        lea     o0, [table]             ; BUG: the scan takes any word here for a reference
.endif
        mov     o1, l0
        call    fill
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

; fill(table, limit): multiples of 4 below the limit, from a linear congruential generator
.func fill
        enter
        mov     g1, SEED
        mov     g2, 0
1:      mul     g1, g1, 1664525
        add     g1, g1, 1013904223
        shr     g3, g1, 14
        and     g3, g3, 0x3fffc
        sub     g3, i1, g3
        and     g3, g3, 0xffffffff
        st      g3, [i0 + g2]
        add     g2, g2, W
        blt     g2, WORDS*W, 1b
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
