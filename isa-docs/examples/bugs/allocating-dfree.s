; Makes an object in a free function, which runs in the middle of a collection.
;
; An ordinary run gets away with it: there, the function is not called until the program ends.
;
; case: -D FIXED
; expect output: connection closed
; case:
; expect finding: allocation-during-gc dfree

        .rodata
connection_type:
        .word   name, 0, connection_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
name:   .asciz  "connection"
closed: .asciz  "connection closed"

        .text
.func main
        enter
        ld      o0, [rb_cObject]
        mov     o1, 4*W
        mov     o2, connection_type
        call    TypedData_Make_Struct   ; dropped at once
        call    rb_ary_new              ; other work, which may collect it
        call    rb_ary_new
        mov     o0, 0
        leave
        ret
.endfunc

.func connection_free
        enter
        mov     o0, closed
.ifndef FIXED
        call    rb_str_new2             ; BUG: no object may be made during a collection
        call    RSTRING_PTR
.endif
        call    puts
        mov     o0, i0
        call    xfree
        leave
        ret
.endfunc
