; Closing a handle frees its struct, and then its dfree frees it again.
;
; case: -D FIXED
; expect output: closed
; case:
; expect finding: invalid-free double-free

        .rodata
handle_type: .word   name, 0, handle_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
name:   .asciz  "handle"
closed: .asciz  "closed"

        .text
.func main
        enter
        ld      o0, [rb_cObject]
        mov     o1, 4*W
        mov     o2, handle_type
        call    TypedData_Make_Struct
        call    handle_close
        call    rb_gc
        mov     o0, closed
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

; handle_close(handle)
.func handle_close
        enter
        mov     o0, i0
        call    DATA_PTR
        call    xfree                   ; BUG: the wrapper still points to the struct
.ifdef FIXED
        mov     o0, i0
        mov     o1, 0
        call    rs_set_data_ptr         ; dfree is not called for a null pointer
.endif
        leave
        ret
.endfunc

.func handle_free
        enter
        mov     o0, i0
        call    xfree
        leave
        ret
.endfunc
