; Varmaps and captured scopes keep their variables alive.
; case:
        .include "steps.inc"

        .rodata
names:  .word   2, 101, 102
        .bss
words:  .word   0, 0
        .text

; A varmap's value, then the next varmap.
        link
        invoke  rb_dvar_push, 101, l0
        hold
        invoke  rs_set_dyna_vars, 0
        cut
        st      g0, [l1 + RVARMAP_VALUE]
        dies

        link
        invoke  rb_dvar_push, 101, l0
        invoke  rb_dvar_push, 102, Qnil
        hold
        invoke  rs_set_dyna_vars, 0
        cut
        st      g0, [l1 + RVARMAP_NEXT]
        dies

; Its ID is not followed.
        link
        invoke  rb_dvar_push, l0, Qnil
        hold
        invoke  rs_set_dyna_vars, 0
        dies

; A captured scope has its variables marked, and the word before them.
.irp index, -1, 0, 1
        link
        let     l1, rs_scope_new, names, words
        invoke  rs_scope_capture, l1
        st      l0, [o0 + \index*W]
        hold    l1
        cut
        ld      l2, [l1 + RSCOPE_VARIABLES]
        st      g0, [l2 + \index*W]
        dies
.endr

; Capturing copies the variables.
        link
        st      l0, [words + W]
        let     l1, rs_scope_new, names, words
        invoke  rs_scope_capture, l1
        ld      o0, [o0 + W]
        same    o0, l0
        hold    l1
        cut
        hold    g0
        dies

; Until then they are not marked.
        link
        st      l0, [words + W]
        invoke  rs_scope_new, names, words
        hold
        dies
        finish
