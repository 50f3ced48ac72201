; Starts the runtime deep in the stack, and then keeps a reference in a shallower frame.
;
; case: -D FIXED
; expect output: a setting
; case:
; expect finding: use-after-free outside-stack-range

        .rodata
text:   .asciz  "a setting"

        .text
.func main
        .local  start
        enter
.ifdef FIXED
        lea     o0, [start]             ; older than any frame that holds a reference
        call    Init_stack
.endif
        call    application
        mov     o0, 0
        leave
        ret
.endfunc

.func application
        .local  setting
        enter
        call    start_runtime
        call    read_setting
        st      o0, [setting]           ; this frame is older than start_runtime's was
        call    other_work
        ld      o0, [setting]
        call    RSTRING_PTR
        call    puts
        leave
        ret
.endfunc

.func start_runtime
        .local  start
        enter
        lea     o0, [start]
        call    Init_stack              ; BUG: the scan will stop here, short of the caller
        call    ruby_init
        leave
        ret
.endfunc

.func read_setting
        enter
        mov     o0, text
        call    rb_str_new2
        leave
        ret
.endfunc

.func other_work
        enter
        call    rb_ary_new
        leave
        ret
.endfunc
