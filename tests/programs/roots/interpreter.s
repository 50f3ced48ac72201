; Each root of the interpreter and the parser keeps an object alive by itself.
; case:
; case: -D EXACT --gc ruby18
        .include "sources.inc"

        .rodata
names:  .word   1, 101
        .bss
words:  .word   0
outer:  .space  FRAME_SIZE
inner:  .space  FRAME_SIZE
first:  .space  FRAME_SIZE
second: .space  FRAME_SIZE
        .text

        link
        in_node
        invoke  rs_set_current_node, l0
        rooted  current-node
        invoke  rs_set_current_node, 0
        unrooted current-node

; A frame, when it is the newest and when it is not.
        link
        in_node
        invoke  rs_frame_push, outer, l0
        rooted  frames
        invoke  rs_frame_push, inner, 0
        rooted  frames
        call    rs_frame_pop
        rooted  frames
        call    rs_frame_pop
        unrooted frames

; A temporary frame, likewise.
        link
        in_node
        invoke  rs_frame_push, outer, 0
        invoke  rs_frame_push_temporary, first, l0
        rooted  frames
        invoke  rs_frame_push_temporary, second, 0
        invoke  rs_frame_push, inner, 0
        rooted  frames
        call    rs_frame_pop
        call    rs_frame_pop
        unrooted frames

        link
        let     l2, rs_scope_new, names, words
        call    rs_scope_capture
        st      l0, [o0]
        invoke  rs_set_scope, l2
        rooted  scope
        invoke  rs_set_scope, 0
        unrooted scope

        link
        invoke  rb_dvar_push, 101, l0
        invoke  rb_dvar_push, 102, Qnil
        rooted  block-variables
        invoke  rb_dvar_ref, 101
        gives   T_DATA, rb_type
        invoke  rs_set_dyna_vars, 0
        unrooted block-variables

        link
        invoke  rb_node_newnode, NODE_CREF, l0, 0, 0
        call    rs_set_cref
        rooted  threads
        invoke  rs_set_cref, 0
        unrooted threads

        link
        ld      o0, [rb_eRuntimeError]
        named   rb_exc_new2, o0, "kept"
        mov     l2, o0
        named   rb_iv_set, l2, "@v", l0
        invoke  rb_set_errinfo, l2
        rooted  threads
        invoke  rb_set_errinfo, Qnil
        unrooted threads

        link
        invoke  rs_compile_begin, 0
        invoke  rs_parser_hold, l0
        rooted  parser
        call    rs_compile_end
        unrooted parser

; While the parser's stack is on the heap, every node lives, with what it refers to. Other objects still die.
        link
        witness l2, 2
        invoke  rs_compile_begin, 1
        in_node
        cut     1
        call    rs_compile_end
        dies

; Otherwise compiling keeps no node.
        link
        invoke  rs_compile_begin, 0
        in_node
        dies
        call    rs_compile_end
        finish
