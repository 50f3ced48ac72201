; An emulated alloca block lasts as long as its frame, and goes at the next alloca or collection.
; case: --gc ruby18,alloca=emulated
        .include "control.inc"

        .equ    BLOCK, 10000

; Checks how many blocks there are beyond the bytes in l0.
.macro  blocks count
        figure  mallocBytes
        sub     o0, o0, l0
        div     o0, o0, BLOCK
        same    o0, \count
.endm

function take_two
        invoke  alloca, BLOCK
        invoke  alloca, BLOCK
returns Qnil

function main
        figure  mallocBytes
        mov     l0, o0
        invoke  alloca, BLOCK
        call    take_two
        blocks  3
        invoke  alloca, 0
        blocks  1
        call    take_two
        call    rb_gc
        blocks  1
        invoke  rb_thread_create, take_two, 0
        blocks  1
returns 0
