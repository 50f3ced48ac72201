; Macros for the tests of gc.h and of ruby31. The collector does not see a global unless it is registered.
        .include "../control/control.inc"

; Leaves a name's Symbol in o0.
.macro  symbol name
        intern  \name
        call    ID2SYM
.endm

.macro  stat key
        symbol  \key
        call    rb_gc_stat
.endm

.macro  stat_is key, value
        stat    \key
        same    o0, \value
.endm

.macro  figure_is name, value
        figure  \name
        same    o0, \value
.endm

.macro  above register, value
        bgt     \register, \value, .Labove\@
        trap
.Labove\@:
.endm

; An entry of latest_gc_info must be this value; or, for info_names, the Symbol of this name.
.macro  info_is key, value
        symbol  \key
        call    rb_gc_latest_gc_info
        same    o0, \value
.endm

.macro  info_names key, name
        symbol  \name
        mov     l7, o0
        info_is \key, l7
.endm

; Calls a method of GC.
.macro  gc name, count=0, a
        intern  \name
        mov     o1, o0
        ld      o0, [rb_mGC]
        invoke  rb_funcall, o0, o1, \count, \a
.endm

; Calls a setter of GC, whose name is in quotes.
.macro  gc_set name, value
        text    o0, \name
        call    rb_intern
        mov     o1, o0
        ld      o0, [rb_mGC]
        invoke  rb_funcall, o0, o1, 1, \value
.endm

; GC.start(full_mark:, immediate_mark:, immediate_sweep:), with no stale references.
.macro  start full, mark, sweep
        call    scrub
        invoke  start_with, \full, \mark, \sweep
.endm

.macro  minor
        start   Qfalse, Qtrue, Qtrue
.endm

.macro  object
        invoke  rs_object_new, Qnil, Qnil, Qnil
.endm

function start_with
        call    rb_hash_new
        mov     l0, o0
        symbol  full_mark
        invoke  rb_hash_aset, l0, o0, i0
        symbol  immediate_mark
        invoke  rb_hash_aset, l0, o0, i1
        symbol  immediate_sweep
        invoke  rb_hash_aset, l0, o0, i2
        gc      start, 1, l0
returns

; Three major collections, after which all that is protected is old.
function grow_old
        collect
        collect
        collect
returns 0

; litter(count) makes so many dead objects.
function litter
1:      object
        sub     i0, i0, 1
        bgt     i0, 0, 1b
returns 0

; chain(count) returns the head of a list of so many objects.
function chain
        mov     o0, Qnil
1:      invoke  rs_object_new, o0, Qnil, Qnil
        sub     i0, i0, 1
        bgt     i0, 0, 1b
returns
