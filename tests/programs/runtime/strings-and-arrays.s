; Strings, arrays and floats keep their contents as they grow, across collections.
; expect output: abababab 2.5
        .include "../checks.inc"

.func main
        .reg    array, l0
        .reg    string, l1
        enter
        call    rb_ary_new
        mov     array, o0
        text    o0, "ab"
        call    rb_str_new2
        mov     string, o0
  .rept 2
        invoke  RSTRING_LEN, string
        mov     l2, o0
        invoke  RSTRING_PTR, string
        invoke  rb_str_cat, string, o0, l2
  .endr
        invoke  rb_ary_store, array, 40, string
        mov     string, 0
        fli     f0, 2.5
        call    rb_float_new
        invoke  rb_ary_push, array, o0
        collect
        invoke  RARRAY_LEN, array
        same    o0, 42
        invoke  rb_ary_entry, array, 39
        same    o0, Qnil
        invoke  rb_ary_entry, array, 42
        same    o0, Qnil
        invoke  rb_ary_pop, array
        call    rb_float_value
        invoke  rb_ary_entry, array, -1
        call    RSTRING_PTR
        text    l2, "%s %g\n"
        invoke  printf, l2, o0
        pass
.endfunc
