; A source file's name lasts as long as a node from it. Ruby 1.8 frees it in the first collection that finds none.
; case:
; case: -D AT_ONCE --gc ruby18
        .include "steps.inc"

        .rodata
first:  .asciz  "first.rb"
second: .asciz  "second.rb"
        .bss
before: .word   0
        .text

.macro  bytes check
        figure  mallocBytes
        ld      l2, [before]
        \check  o0, l2
.endm

        step
        invoke  rs_set_source, first, 1
        figure  mallocBytes
        st      o0, [before]
        call    node_from_second
        hold
        step
        step
        bytes   differs
        ld      o0, [l1 + RNODE_FILE]
        gives   0, strcmp, o0, second
        hold    g0
        step
        bytes   same
.ifdef AT_ONCE
        call    node_from_second
        step
        bytes   same
.endif
        finish

.func node_from_second
        enter
        invoke  rs_set_source, second, 1
        let     l0, rb_node_newnode, NODE_NIL, 0, 0, 0
        invoke  rs_set_source, first, 1
        mov     o0, l0
        endstep
