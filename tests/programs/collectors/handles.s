; Reads a String's length straight from its VALUE.
;
; case: --gc handles
; expect fault: handle-dereference
; expect message: use an accessor
; case: --gc handles -D ACCESSOR
; expect status: 5
; expect stat: moved >= 1

        .rodata
text:   .asciz  "hello"

        .text
.func main
        enter
        mov     l0, 20
1:      call    rb_ary_new              ; garbage, for the String to slide over
        sub     l0, l0, 1
        bne     l0, 0, 1b
        mov     o0, text
        call    rb_str_new2
        mov     l0, o0
        call    rb_gc
.ifdef ACCESSOR
        mov     o0, l0
        call    RSTRING_LEN
.else
        ld      o0, [l0 + RSTRING_LENGTH]
.endif
        leave
        ret
.endfunc
