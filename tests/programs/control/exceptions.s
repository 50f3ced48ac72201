; Raising through each kind of frame, and each way of stopping it.
; case:
; case: -D UNCAUGHT
; expect fault: uncaught-exception
; expect message: failure 7 (RuntimeError)
        .include "control.inc"

        .rodata
failing_hash: .word fail, fail

function main
.ifdef UNCAUGHT
        call    ensured
.endif
        mov     l6, 66
        mov     g1, -1
        st4     g1, [state]
        invoke  rb_protect, record, 5, state
        same    o0, 5
        holds   state, 0
        invoke  rb_ensure, record, 1, record, 3
        same    o0, 1
        invoke  rb_rescue, record, 7, fail, 0
        same    o0, 7
        noted   5137

        raises  rb_eRuntimeError, fail, 0, "failure 7"
        raises  rb_eRuntimeError, ensured_twice, 0, "failure 7"
        noted   12
        raises  rb_eRuntimeError, passed_on, 0, "failure 7"
        noted   13
        raises  rb_eTypeError, replaced, 0
        raises  rb_eRuntimeError, descend, 100, "failure 7"
        raises  rb_eRuntimeError, through_method, 0
        invoke  st_init_numtable
        mov     l0, o0
        invoke  st_insert, l0, 1, 2
        raises  rb_eRuntimeError, through_walk, l0
        invoke  st_init_table, failing_hash
        mov     l0, o0
        raises  rb_eRuntimeError, through_hash, l0
        invoke  rs_st_size, l0
        same    o0, 0
        call    rb_thread_current       ; stacks may be switched again afterwards
        invoke  rb_thread_create, record, 1
        noted   1

        invoke  rb_set_errinfo, Qnil
        invoke  rb_rescue, ensured, 0, handler, 5
        same    o0, 5
        noted   14
        call    rb_errinfo
        same    o0, Qnil
        ld      l0, [rb_eRuntimeError]
        invoke  rescue_only, l0
        same    o0, 5
        ld      l0, [rb_eTypeError]
        raises  rb_eRuntimeError, rescue_only, l0
        noted   4
        raises  rb_eNoMemError, not_standard, 0
        noted   0
        same    l6, 66
returns 0

function ensured
        invoke  rb_ensure, fail, 0, cleanup, 1
returns

function ensured_twice
        invoke  rb_ensure, ensured, 0, cleanup, 2
returns

; The exception must survive a cleanup that forgets it and collects.
function cleanup
        note    i0
        invoke  rb_set_errinfo, Qnil
        collect
returns

function passed_on
        invoke  rb_protect, ensured, 0, state
        note    3
        ld4     o0, [state]
        call    rb_jump_tag
returns

function replaced
        invoke  rb_ensure, fail, 0, RSTRING_LEN, Qnil
returns

function descend
        mov     l6, 0
        bne     i0, 0, 1f
        call    fail
1:      sub     o0, i0, 1
        call    descend
returns

function through_method
        ld      l0, [rb_cObject]
        method  l0, fail, fail, 0
        send    Qnil, fail
returns

function through_walk
        invoke  st_foreach, i0, fail, 0
returns

function through_hash
        invoke  st_insert, i0, 1, 2
returns

function handler
        note    4
        invoke  rb_obj_class, i1
        holds   rb_eRuntimeError, o0
returns i0

function rescue_only
        invoke  rb_rescue2, fail, 0, handler, 5, i0, 0
returns

function not_standard
        invoke  rb_rescue, rb_memerror, 0, handler, 5
returns
