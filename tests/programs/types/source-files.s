; A source file's name lasts as long as a node from it. Ruby 1.8 frees it in the first collection that finds none.
; case:
; case: -D EXACT --gc ruby18
; case: -D EXACT -D AT_ONCE --gc ruby18
        .include "steps.inc"

        .rodata
first:  .asciz  "first.rb"
second: .asciz  "second.rb"
        .text

        step
        invoke  rs_set_source, first, 1
        note_bytes
        call    node_from_second
        hold
        step
        step
        bytes   bgt
        ld      o0, [l1 + RNODE_FILE]
        gives   0, strcmp, o0, second
        hold    g0
        step
        bytes   beq
.ifdef AT_ONCE
        call    node_from_second
        step
        bytes   beq
.endif
        finish

.func node_from_second
        enter
        invoke  rs_set_source, second, 1
        let     l0, rb_node_newnode, NODE_NIL, 0, 0, 0
        invoke  rs_set_source, first, 1
        mov     o0, l0
        endstep
