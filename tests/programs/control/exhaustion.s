; A program can rescue running out of memory or of stack, more than once, and carry on.
; case: -D BYTES -m x86-64,memory=4m,stack-size=64k -m sparc,memory=4m,stack-size=64k
; case: -D SLOTS -m x86-64,memory=4m,stack-size=64k -m hppa,memory=4m,stack-size=64k --gc ruby18
; case: -D STACK -m x86,stack-size=64k -m x86-64,stack-size=64k -m sparc,stack-size=64k
; case: -D STACK -m m68k,stack-size=64k -m hppa,stack-size=64k -m ia64,stack-size=64k
        .include "control.inc"

function main
        mov     l1, 2
1:
.ifdef STACK
        ld      l0, [rb_cObject]
        method  l0, recurse, recurse, 0
        raises  rb_eSysStackError, recurse, Qnil, "stack level too deep"
        call    ruby_stack_check
        same    o0, 0
.else
        raises  rb_eNoMemError, hoard, 0
        collect
        invoke  rb_str_new, 0, 500000
.endif
        sub     l1, l1, 1
        bne     l1, 0, 1b
returns 0

function recurse
        send    i0, recurse
returns

function hoard
        mov     l0, Qnil
1:      mov     o0, Qnil
.ifdef BYTES
        invoke  rb_str_new, 0, 500000
.endif
        invoke  rs_object_new, l0, o0, Qnil
        mov     l0, o0
        jmp     1b
returns
