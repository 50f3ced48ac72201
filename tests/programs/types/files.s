; A dead file is flushed and closed, and running out of descriptors starts a collection.
; case:
; case: -D UNCAUGHT
; expect fault: uncaught-exception
; expect message: Too many open files
        .include "steps.inc"

        .rodata
write:  .asciz  "w"
append: .asciz  "a"
read:   .asciz  "r"
path:   .asciz  "log"
        .text

.macro  contains content
        invoke  rs_io_read, l1
        mov     l2, o0
        reads   l2, \content
.endm

.macro  writes mode, content
        let     l0, open, \mode
        string  o1, \content
        invoke  rb_io_write, l0
.endm

        step
        writes  write, "first"
        gives   3, rb_io_descriptor, l0
        let     l1, open, read
        hold    l1
        collect
        contains ""
        gives   3, rb_io_descriptor, l0
        step
        contains "first"
        writes  append, " second"
        gives   3, rb_io_descriptor, l0
        invoke  rb_io_close, l0
        contains "first second"
        raises  rb_eIOError, rb_io_descriptor, l0
        hold    g0

; Far more files than descriptors, with no call to rb_gc.
        step
        invoke  rs_set_descriptor_limit, 3 + 10
        figure  collections
        mov     l2, o0
        mov     l0, 50
1:      invoke  open, read
        call    rb_io_descriptor
        slt     o0, o0, 3 + 10
        same    o0, 1
        sub     l0, l0, 1
        bne     l0, 0, 1b
        figure  collections
        differs o0, l2

; When every file is in use, a collection does not help.
        step
        let     l1, rb_ary_new
.rept 10
        invoke  open, read
        invoke  rb_ary_push, l1, o0
.endr
.ifdef UNCAUGHT
        invoke  open, read
.endif
        raises  rb_eSystemCallError, open, read
        invoke  rb_ary_entry, l1, 4
        call    rb_io_close
        invoke  open, read
        gives   3 + 4, rb_io_descriptor
        gives   10, RARRAY_LEN, l1
        finish

.func open
        enter
        invoke  rb_file_open, path, i0
        endstep
