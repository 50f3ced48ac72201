; Macros for the tests of methods, exceptions, finalizers and threads.
; Those that take a name call the runtime first, so their arguments cannot be in g or o registers.
        .include "../checks.inc"

; `function name` ... `returns value`: a function with a frame.
.macro  function name
        .text
.func \name
        enter
.endm

.macro  returns value=o0
        mov     o0, \value
        leave
        ret
.endfunc
.endm

; Leaves a name's ID in o0.
.macro  intern name
        text    o0, "\name"
        call    rb_intern
.endm

.macro  method klass, name, code, arity, with=rb_define_method
        text    o1, "\name"
        invoke  \with, \klass, o1, \code, \arity
.endm

.macro  send receiver, name, count=0, a, b, c
        intern  \name
        invoke  rb_funcall, \receiver, o0, \count, \a, \b, \c
.endm

.macro  subclass register, name, parent
        text    o0, "\name"
        invoke  rb_define_class, o0, \parent
        mov     \register, o0
.endm

.macro  holds global, value
        ld      g1, [\global]
        same    g1, \value
.endm

; `note digit` adds to a record of what has run; `noted number` checks the record and clears it.
.macro  note digit
        ld      g1, [notes]
        mul     g1, g1, 10
        add     g1, g1, \digit
        st      g1, [notes]
.endm

.macro  noted number
        holds   notes, \number
        st      g0, [notes]
.endm

; code(data) must raise an exception of exactly this class, and with this message if one is given.
.macro  raises klass, code, data, message
        invoke  rb_protect, \code, \data, state
        same    o0, Qnil
        ld4     g1, [state]
        same    g1, TAG_RAISE
        call    rb_errinfo
        call    rb_obj_class
        holds   \klass, o0
  .ifnb \message
        intern  message
        push    o0
        call    rb_errinfo
        pop     o1
        invoke  rb_funcall, o0, o1, 0
        call    RSTRING_PTR
        text    o1, \message
        call    strcmp
        same    o0, 0
  .endif
.endm

        .bss
notes:  .word   0
state:  .word   0

; Raises a RuntimeError.
function fail
        ld      o0, [rb_eRuntimeError]
        text    o1, "failure %d"
        invoke  rb_raise, o0, o1, 7
        trap
returns

function record
        note    i0
returns i0
