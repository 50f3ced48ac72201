; Every type of node keeps what is in the words that it follows, and nothing in the others.
; case:
        .include "steps.inc"

        .equ    U1, 1
        .equ    U2, 2
        .equ    U3, 4

.macro  follows words, types:vararg
  .irp type, \types
        step
        weighs  0
        invoke  node_of_witnesses, NODE_\type
        cut     \words
        st      g0, [l1 + RNODE_U1]
        st      g0, [l1 + RNODE_U2]
        st      g0, [l1 + RNODE_U3]
  .endr
.endm
        follows U1|U2|U3, IF, FOR, ITER, CREF, WHEN, MASGN, RESCUE, RESBODY, CLASS
        follows U1|U3, BLOCK, ARRAY, DSTR, DXSTR, DREGX, DREGX_ONCE, FBODY, ENSURE, CALL, DEFS, OP_ASGN1
        follows U3, SUPER, FCALL, DEFN, NEWLINE
        follows U1|U2, WHILE, UNTIL, AND, OR, CASE, SCLASS, DOT2, DOT3, FLIP2, FLIP3, MATCH2, MATCH3
        follows U1|U2, OP_ASGN_OR, OP_ASGN_AND, MODULE, ALIAS, VALIAS, ARGS
        follows U2, METHOD, NOT, GASGN, LASGN, DASGN, DASGN_CURR, IASGN, CVDECL, CVASGN, COLON3, OPT_N, EVSTR, UNDEF
        follows U1, HASH, LIT, STR, XSTR, DEFINED, MATCH, RETURN, BREAK, NEXT, YIELD, COLON2, SPLAT, TO_ARY, SVALUE
        follows U2|U3, SCOPE, BLOCK_PASS, CDECL
        follows 0, ZARRAY, ZSUPER, CFUNC, VCALL, GVAR, LVAR, DVAR, IVAR, CVAR, NTH_REF, BACK_REF, REDO, RETRY
        follows 0, SELF, NIL, TRUE, FALSE, ATTRSET, BLOCK_ARG, POSTEXE
; The rest have each word put to the pointer test.
        follows U1|U2|U3, BEGIN, OP_ASGN2, CONST, ARGSCAT, ARGSPUSH, DMETHOD, BMETHOD, MEMO, IFUNC, DSYM, ATTRASGN
        dies

; Words that fail that test do no harm, and keep nothing.
        link
        add     o1, l0, W
        invoke  rb_node_newnode, NODE_MEMO, , 0x1230, held
        hold
        dies

; ALLOCA: u3 words at u1 are scanned, and u2 is followed.
        link
        witness l2, 2
        witness l3, 4
        witness l4, 8
        let     l5, xmalloc, 4*W
        st      l0, [l5]
        st      l5, [l5 + W]
        st      l2, [l5 + 2*W]
        st      l4, [l5 + 3*W]
        invoke  rb_node_newnode, NODE_ALLOCA, l5, l3, 3
        hold
        cut     1 + 2 + 4
        ld      l5, [l1 + RNODE_U1]
        st      g0, [l5]
        cut     2 + 4
        st      g0, [l1 + RNODE_U3]
        cut     4
        st      g0, [l1 + RNODE_U2]
        dies
        finish

.func node_of_witnesses
        enter
        mov     l0, 0
        beq     i0, NODE_SCOPE, 1f      ; whose u1 is a buffer
        witness l0, U1
1:      witness l1, U2
        witness l2, U3
        invoke  rb_node_newnode, i0, l0, l1, l2
        hold
        endstep
