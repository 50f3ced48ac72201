; Lays a large unwritten frame over an old pointer to a long list, which then cannot die.
;
; case: -D FIXED
; expect output: the list was freed
; case:
; expect finding: false-retention stale-slot

        .equ    LENGTH, 300

        .rodata
live:   .asciz  "live"
freed:  .asciz  "the list was freed"
kept:   .asciz  "the list was kept"

        .text
.func main
        enter
        call    use_list
        call    serve
        mov     o0, 0
        leave
        ret
.endfunc

; Builds a list and drops it. Only the first node leads to all the others.
.func use_list
        .reg    last, l0
        .reg    count, l1
        .local  first
        enter
        call    new_node
        st      o0, [first]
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
.ifdef FIXED
        st      g0, [first]             ; returning does not wipe the frame
.endif
        leave
        ret
.endfunc

.func serve
        .local  buffer, 512*W           ; BUG: never written, so `first` is still in there
        enter
        call    rb_gc
        mov     o0, live
        call    rs_gc_stat
        mov     g1, o0
        mov     o0, freed
        blt     g1, 175, 1f             ; the runtime has under 100 objects of its own
        mov     o0, kept
1:      call    puts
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
