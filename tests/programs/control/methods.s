; Methods of every arity, where they are looked for, and constants.
; case:
        .include "control.inc"

        .rodata
digits: .word   1, 3, 5, 7, 9, 11, 13, 15       ; the Fixnums 0 to 7

; takesN(self, N arguments) checks each, and returns the Fixnum N.
.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8
function takes\n
        mov     l0, g1
  .irp k, 1, 2, 3, 4, 5
    .if \k <= \n
        same    i\k, 2*\k - 1
    .endif
  .endr
  .irp k, 6, 7, 8
    .if \k <= \n
        ld      g2, [l0 + (\k - 6)*W]
        same    g2, 2*\k - 1
    .endif
  .endr
        invoke  rb_type, i0
        same    o0, T_OBJECT
returns 2*\n + 1
.endr

function counted
        same    i0, 8
        invoke  memcmp, i1, digits, 8*W
        same    o0, 0
returns i2

function gathered
returns i1

function main
        ld      l7, [rb_cObject]
        subclass l0, Base, l7
        subclass l1, Derived, l0
        invoke  rb_obj_alloc, l1
        mov     l2, o0
.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8
        method  l0, m\n, takes\n, \n
        intern  m\n
        invoke  rb_funcallv, l2, o0, \n, digits
        same    o0, 2*\n + 1
.endr
        method  l0, counted, counted, -1
        intern  counted
        mov     g1, digits + 3*W
        invoke  rb_funcall, l2, o0, 8, 1, 3, 5
        same    o0, l2
        method  l0, gathered, gathered, -2
        send    l2, gathered, 2, 9, l2
        mov     l3, o0
        call    RARRAY_LEN
        same    o0, 2
        invoke  rb_ary_entry, l3, 1
        same    o0, l2

        ; Each definition is nearer than the last: superclass, module, class, singleton.
        method  l0, who, answer1, 0
        send    l2, who
        same    o0, 1
        text    o0, "Mixin"
        call    rb_define_module
        mov     l3, o0
        invoke  rb_include_module, l1, l3
        method  l3, who, answer3, 0
        send    l2, who
        same    o0, 3
        method  l1, who, answer5, 0
        method  l2, who, answer7, 0, rb_define_singleton_method
        collect
        send    l2, who
        same    o0, 7
        invoke  rb_obj_class, l2
        same    o0, l1
        invoke  rb_obj_is_kind_of, l2, l3
        same    o0, Qtrue
        invoke  rb_obj_alloc, l1
        mov     l4, o0
        send    l4, who
        same    o0, 5
        method  l0, make, answer3, 0, rb_define_singleton_method
        send    l1, make
        same    o0, 3

        raises  rb_eArgError, too_many, l2, "wrong number of arguments (1 for 0)"
        raises  rb_eNoMethodError, ask_who, 1
        method  l1, who, 0, 0, rb_undef_method
        raises  rb_eNoMethodError, ask_who, l4
        intern  who
        mov     l5, o0
        invoke  rb_respond_to, l4, l5
        same    o0, 0
        invoke  rb_respond_to, l2, l5
        same    o0, 1

        ; Constants come from ancestors and from Object, and keep their values alive.
        text    o0, "four"
        call    rb_str_new2
        text    o1, "LIMIT"
        invoke  rb_define_const, l3, o1, o0
        collect
        invoke  limit, l1
        call    RSTRING_LEN
        same    o0, 4
        raises  rb_eNameError, limit, l0, "uninitialized constant LIMIT"
        intern  Base
        invoke  rb_const_get, l3, o0
        same    o0, l0
returns 0

.irp n, 1, 3, 5, 7
function answer\n
returns \n
.endr

function too_many
        send    i0, m0, 1, Qnil
returns

function ask_who
        send    i0, who
returns

function limit
        intern  LIMIT
        invoke  rb_const_get, i0, o0
returns
