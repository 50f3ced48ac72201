; Keeps the only reference XORed with another word, as an XOR-linked list does.
;
; One link serves both directions: it holds previous ^ next, which looks like neither.
;
; case: -D FIXED
; expect output: the next item
; case:
; expect finding: use-after-free disguised-pointer

        .rodata
text:   .asciz  "the next item"

        .bss
head:   .space  W                       ; its address stands for the previous item

        .text
.func main
        .local  link
        .local  guard
        enter
        mov     o0, text
        call    rb_str_new2
        xor     g1, o0, head
        st      g1, [link]              ; BUG: the scan cannot recognise this
.ifdef FIXED
        st      o0, [guard]             ; a plain copy keeps the String, and pins it
.endif
        call    rb_ary_new              ; other work, which may collect
        ld      g1, [link]
        xor     o0, g1, head
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc
