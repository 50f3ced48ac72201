; A freed object gives back all the memory that it owned.
; case:
; case: -D EXACT --gc ruby18
        .include "steps.inc"

        .rodata
names:  .word   2, 101, 102
        .bss
words:  .word   0, 0
        .text

; Makes an object twice, since the first time may intern names and create shared tables.
.macro  returns make:vararg
        step
        \make
        step
        note_bytes
        \make
        hold
        step
        bytes   bgt
        hold    g0
        step
        bytes   beq
.endm
        returns invoke rb_str_new, 0, 100
        returns invoke rb_ary_new2, 100
        returns invoke rb_big_new, 100, 1
        returns invoke rb_reg_new, names, 4, 0
        returns invoke rb_proc_new, nothing, Qnil
        returns invoke Data_Make_Struct, 0, 100, 0, RUBY_DEFAULT_FREE
        returns invoke Data_Make_Struct, 0, 100, 0, xfree
        returns call rb_module_new
        returns call shared_string
        returns call associated_string
        returns call slice
        returns call hash
        returns call struct
        returns call match
        returns call file
        returns call class
        returns call generic_variable
        returns call many_variables
        returns call scope
        returns invoke node_with_buffer, NODE_SCOPE
        returns invoke node_with_buffer, NODE_ALLOCA
        finish

.macro  maker name
  .func \name
        enter
.endm

.macro  made register
        mov     o0, \register
        endstep
.endm

        maker   shared_string
        invoke  rb_str_new, 0, 100
        call    rb_str_dup
        made    o0

        maker   associated_string
        string  l0, "packed"
        invoke  rb_str_associate, l0, Qtrue
        made    l0

        maker   slice
        invoke  rb_ary_new3, 3, ZERO, ONE, TWO
        invoke  rb_ary_subseq, o0, 1, 2
        made    o0

        maker   hash
        let     l0, rb_hash_new
        mov     l1, ZERO
1:      invoke  rb_hash_aset, l0, l1, l1
        add     l1, l1, 2
        blt     l1, 160, 1b
        made    l0

        maker   struct
        pair_class o0
        invoke  rb_struct_new, o0, ONE, TWO
        made    o0

        maker   match
        string  o0, "subject"
        invoke  rs_match_new, o0, 10
        made    o0

; Opening for writing empties the file, so its contents take the same room each time.
        maker   file
        text    o0, "log"
        text    o1, "w"
        let     l0, rb_file_open
        string  o1, "pending"
        invoke  rb_io_write, l0
        made    l0

        maker   class
        subclass l0
        named   rb_define_method, l0, "m", nothing, 0
        named   rb_define_const, l0, "K", ONE
        call    rb_module_new
        invoke  rb_include_module, l0, o0
        made    l0

        maker   generic_variable
        let     l0, Data_Wrap_Struct, 0, 0, 0, 0
        named   rb_iv_set, l0, "@v", ONE
        made    l0

        maker   many_variables
        let     l0, rs_object_new, Qnil, Qnil, Qnil
.irp name, a, b, c, d, e
        named   rb_iv_set, l0, "@\name", ONE
.endr
        made    l0

        maker   scope
        let     l0, rs_scope_new, names, words
        call    rs_scope_capture
        made    l0

        maker   node_with_buffer
        invoke  xcalloc, 4, W
        invoke  rb_node_newnode, i0, o0, 0, 0
        made    o0
