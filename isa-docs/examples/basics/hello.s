; Prints hello.
;
; expect output: hello

        .rodata
text:   .asciz "hello"

        .text
.func main
        enter                   ; a function that calls another opens a frame
        mov     o0, text        ; arguments go in o0-o5
        call    puts
        mov     o0, 0           ; the result goes in o0; main's is the exit status
        leave
        ret
.endfunc
