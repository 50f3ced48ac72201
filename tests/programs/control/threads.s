; Turns, joining, killing, and the threads that a collection aborts.
; case:
; case: -D DEADLOCK
; expect fault: deadlock
        .include "control.inc"

function twice
        note    i0
        call    rb_thread_schedule
        note    i0
        call    rb_gc
        invoke  rb_str_new, 0, i0
returns

function sleeper
        invoke  rb_ensure, rb_thread_stop, 0, record, i0
        note    9
returns Qnil

function sender
        send    Qnil, twice, 1, i0
returns

function twice_method
        invoke  twice, i1
returns

function abandon
        invoke  rb_thread_create, i0, 6
returns 0

function loader
        invoke  rs_set_loading, 1
        invoke  sleeper, i0
returns

function main
.ifdef DEADLOCK
        invoke  rb_thread_create, sleeper, 1
        call    rs_thread_join
.endif
        raises  rb_eThreadError, rb_thread_stop, 0, "stopping only thread"
        invoke  rb_thread_create, twice, 1
        mov     l0, o0
        note    7
        invoke  rb_thread_create, twice, 2
        mov     l1, o0
        note    8
        invoke  rs_thread_alive, l1
        same    o0, 1
        invoke  rs_thread_join, l1
        same    o0, l1
        noted   172812
        collect
        invoke  rs_thread_alive, l1
        same    o0, 0
        invoke  rs_thread_value, l1
        call    RSTRING_LEN
        same    o0, 2
        raises  rb_eThreadError, rb_thread_wakeup, l0, "killed thread"

        invoke  rb_thread_create, fail, 0
        mov     l0, o0
        collect
        raises  rb_eRuntimeError, rs_thread_join, l0, "failure 7"

        ld      l0, [rb_cObject]
        method  l0, twice, twice_method, 1
        invoke  rb_thread_create, sender, 3
        mov     l0, o0
        invoke  sender, 5
        call    RSTRING_LEN
        same    o0, 5
        send    l0, value
        call    RSTRING_LEN
        same    o0, 3
        noted   3535

        invoke  rb_thread_create, sleeper, 4
        mov     l0, o0
        collect
        call    rb_thread_schedule
        noted   0
        invoke  rb_thread_wakeup, l0
        call    rs_thread_join
        noted   49
        invoke  rb_thread_create, sleeper, 4
        call    rb_thread_kill
        call    rs_thread_value
        same    o0, Qnil
        noted   4

        invoke  abandon, loader
        collect
        call    rb_thread_schedule
        noted   0
        invoke  abandon, sleeper
        collect
        call    rb_thread_schedule
        noted   6
returns 0
