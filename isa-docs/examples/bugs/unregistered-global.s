; Caches a String in a global that the collector has not been told about.
;
; case: -D FIXED
; expect output: hello, world
; case:
; expect finding: use-after-free unregistered-global

        .rodata
hello:  .asciz  "hello"
world:  .asciz  "world"
format: .asciz  "%s, %s\n"

        .bss
greeting: .space  W

        .text
.func main
        enter
        call    init_greeter
        mov     o0, world
        call    rb_str_new2
        call    greet
        mov     o0, 0
        leave
        ret
.endfunc

.func init_greeter
        enter
.ifdef FIXED
        mov     o0, greeting
        call    rb_gc_register_address  ; first, because registering may collect
.endif
        mov     o0, hello
        call    rb_str_new2
        st      o0, [greeting]          ; BUG: .bss is not scanned
        leave
        ret
.endfunc

; greet(name)
.func greet
        enter
        ld      o0, [greeting]
        call    RSTRING_PTR
        mov     l0, o0
        mov     o0, i0
        call    RSTRING_PTR
        mov     o2, o0
        mov     o1, l0
        mov     o0, format
        call    printf
        leave
        ret
.endfunc
