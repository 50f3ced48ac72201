; A statement's dfree uses its connection's struct, which another dfree may have released.
;
; Marking the connection does not order the two when they die together. The twin counts owners.
;
; case: -D FIXED
; expect output: done
; case:
; expect finding: use-after-free free-order

        .equ    OWNERS, 0               ; struct connection { long owners; }
        .equ    WRAPPER, 0              ; struct statement { VALUE wrapper; void *connection; }
        .equ    CONNECTION, W

        .rodata
connection_type:
        .word   1f, 0, connection_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
statement_type:
        .word   2f, statement_mark, statement_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
1:      .asciz  "connection"
2:      .asciz  "statement"
done:   .asciz  "done"

        .text
.func main
        enter
        call    prepare                 ; both are dropped at once
        call    rb_gc
        mov     o0, done
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func prepare
        .reg    wrapper, l0
        .reg    connection, l1
        enter
        ld      o0, [rb_cObject]
        mov     o1, W
        mov     o2, connection_type
        call    TypedData_Make_Struct
        mov     wrapper, o0
        mov     connection, o1
        ld      o0, [rb_cObject]
        mov     o1, 2*W
        mov     o2, statement_type
        call    TypedData_Make_Struct
        st      wrapper, [o1 + WRAPPER]
        st      connection, [o1 + CONNECTION]
        mov     g1, 2
        st      g1, [connection + OWNERS]
        leave
        ret
.endfunc

.func statement_mark
        enter
        ld      o0, [i0 + WRAPPER]
        call    rb_gc_mark
        leave
        ret
.endfunc

.func statement_free
        enter
        ld      o0, [i0 + CONNECTION]
        call    release
        mov     o0, i0
        call    xfree
        leave
        ret
.endfunc

.func connection_free
        enter
        mov     o0, i0
.ifdef FIXED
        call    release
.else
        call    xfree                   ; BUG: the statement may not have been freed yet
.endif
        leave
        ret
.endfunc

; release(connection): the last owner frees it
.func release
        enter
        ld      g1, [i0 + OWNERS]
        sub     g1, g1, 1
        st      g1, [i0 + OWNERS]
        bne     g1, 0, 1f
        mov     o0, i0
        call    xfree
1:      leave
        ret
.endfunc
