; An object that only the heap refers to moves, and one that the stack refers to holds its page in place.
;
; case: --gc copying,page-slots=1
; expect output: pinned stayed, neighbour moved
; expect stat: moved >= 1
; case: --gc copying,page-slots=2048
; expect output: pinned stayed, neighbour stayed

        .rodata
format: .asciz  "pinned %s, neighbour %s\n"
stayed: .asciz  "stayed"
moved:  .asciz  "moved"

        .bss
before: .space  W

        .text
.func main
        .local  array
        enter
        call    make
        st      o0, [array]
        call    wipe
        call    rb_gc
        ld      o0, [array]
        mov     o1, 0
        call    rb_ary_entry            ; this faults if the array itself has moved
        ld      g1, [before]
        mov     o2, stayed
        beq     o0, g1, 1f
        mov     o2, moved
1:      mov     o1, stayed
        mov     o0, format
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

.func make
        enter
        call    rb_ary_new
        st      o0, [before]
        mov     o1, o0
        mov     o0, 1
        call    rb_ary_new3
        leave
        ret
.endfunc

; Overwrites what make left on the stack and in the windows.
.func wipe
        .local  words, 100*W
        enter
        lea     o0, [words]
        mov     o1, 0
        mov     o2, 100*W
        call    memset
        leave
        ret
.endfunc
