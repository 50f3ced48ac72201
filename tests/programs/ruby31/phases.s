; The state in which a collection hands back to the program, and the keys that change it.
; case: --gc ruby31,verify=on -D MARKS=1 -D SWEEPS=1
; case: --gc ruby31,verify=on,incremental=off -D MARKS=0 -D SWEEPS=1
; case: --gc ruby31,verify=on,lazy-sweep=off -D MARKS=1 -D SWEEPS=0
; case: --gc ruby31,verify=on,generations=off,incremental=off,lazy-sweep=off -D MARKS=0 -D SWEEPS=0
; expect stat: collections = 3
; expect stat: major = 3
        .include "gc.inc"

function main
        invoke  litter, 9000
        start   Qfalse, Qtrue, Qfalse
.if SWEEPS
        info_names state, sweeping
        info_is immediate_sweep, Qfalse
        stat    total_freed_objects
        mov     l0, o0
        invoke  litter, 8500            ; allocation drives the rest, and starts no other collection
        stat    total_freed_objects
        above   o0, l0
        stat_is count, 1
.else
        info_is immediate_sweep, Qtrue
.endif
        info_names state, none

        start   Qtrue, Qfalse, Qtrue
.if MARKS
        info_names state, marking
.else
        info_names state, none
.endif
        call    rb_gc                   ; finishes that one first
        info_names state, none
        stat_is count, 3
returns 0
