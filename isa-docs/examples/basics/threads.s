; Collects while two threads are suspended, each with the only reference to a String.
;
; case:
; expect output: first waits
; expect output: second waits
; expect output: main collects
; expect output: first still has its string
; expect output: second still has its string

        .rodata
first:    .asciz "first"
second:   .asciz "second"
waits:    .asciz "%s waits\n"
collects: .asciz "main collects"
still:    .asciz "%s still has its string\n"

        .text
.func main
        enter
        mov     o0, worker
        mov     o1, first
        call    rb_thread_create        ; a new thread runs at once
        mov     o0, worker
        mov     o1, second
        call    rb_thread_create
        mov     l0, o0
        mov     o0, collects
        call    puts
        call    rb_gc
        mov     o0, l0
        call    rs_thread_join
        mov     o0, 0
        leave
        ret
.endfunc

; worker(name)
.func worker
        .reg    string, l0
        enter
        mov     o0, i0
        call    rb_str_new2
        mov     string, o0
        mov     o0, waits
        mov     o1, i0
        call    printf
        call    rb_thread_schedule      ; its registers are saved, and scanned with its stack
        mov     o0, string
        call    RSTRING_PTR
        mov     o1, o0
        mov     o0, still
        call    printf
        mov     o0, Qnil
        leave
        ret
.endfunc
