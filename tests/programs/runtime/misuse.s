; Mistakes get a plain message.
; case: -D FREED --gc ruby18
; expect fault: freed-object
; case: -D NOT_AN_OBJECT
; expect fault: not-an-object
; case: -D WRONG_TYPE
; expect message: wrong argument type Float (expected String)
; expect fault: uncaught-exception
; case: -D DOUBLE_FREE
; expect fault: invalid-free
; expect message: already been freed
; case: -D NOT_A_BLOCK
; expect fault: invalid-free
; expect message: not a block
; case: -D TOO_MUCH
; expect fault: out-of-memory
; expect message: memory=256m
; case: -D FORMAT
; expect fault: bad-argument
; expect message: %y
        .include "../checks.inc"

        .bss
object: .word   0

        .text
.func main
        enter
.ifdef FREED
        call    rb_ary_new
        st      o0, [object]
        collect
        ld      o0, [object]
        call    RARRAY_LEN
.endif
.ifdef NOT_AN_OBJECT
        invoke  RARRAY_LEN, object
.endif
.ifdef WRONG_TYPE
        call    rb_float_new
        call    RSTRING_LEN
.endif
.ifdef DOUBLE_FREE
        invoke  malloc, 10
        mov     l0, o0
        invoke  free, l0
        invoke  free, l0
.endif
.ifdef NOT_A_BLOCK
        invoke  free, object
.endif
.ifdef TOO_MUCH
        invoke  ruby_xmalloc, 1 << 29
.endif
.ifdef FORMAT
        text    o0, "%y"
        call    printf
.endif
        pass
.endfunc
