; Shows the range that is scanned when the stack grows down, and when it grows up.
;
; One object is held only by the oldest word of the range, and one only by the newest word that the
; program owns. Compare -m x86 with -m hppa, and add --log-gc to see the collector's own account.
;
; case:
; case: -m x86 --gc ruby18
; expect output: the stack grows down
; expect output: 22 words are in use, from the end at 0x886bf94 up to the start at 0x886bfec
; expect output: the oldest word, at start+0, holds an object that was kept
; expect output: the newest word, at start-64, holds an object that was kept
; expect stat: stack.pointers = 2
; case: -m hppa --gc ruby18
; expect output: the stack grows up
; expect output: 22 words are in use, from the start at 0x34014 up to the end at 0x3406c
; expect output: the oldest word, at start+0, holds an object that was kept
; expect output: the newest word, at start+64, holds an object that was kept
; expect stat: stack.pointers = 2
; case: -m hppa --gc ruby18,assume-stack=down
; expect status: 1
; case: -m x86 --gc ruby18,assume-stack=up
; expect status: 1

        .rodata
.if STACK_UP
grows:  .asciz  "the stack grows up"
range:  .asciz  "%ld words are in use, from the start at %p up to the end at %p\n"
.else
grows:  .asciz  "the stack grows down"
range:  .asciz  "%ld words are in use, from the end at %p up to the start at %p\n"
.endif
word:   .asciz  "the %s word, at start%+ld, holds an object that was %s\n"
oldest: .asciz  "oldest"
newest: .asciz  "newest"
fates:  .word   1f, 2f
1:      .asciz  "LOST"
2:      .asciz  "kept"

        .bss
start:  .word   0

        .text
.func main
        .local  first
        enter
        mov     o0, grows
        call    puts
        st      g0, [first]
        lea     o0, [first]
        st      o0, [start]
        call    Init_stack              ; nothing older than `first` is scanned
        call    rb_float_new
        st      o0, [first]
        mov     o0, 3
        call    descend
        leave
        ret
.endfunc

; descend(depth): calls itself, then collects at the bottom. Returns 1 if an object was lost.
.func descend
        .local  lowest
        .local  last
        enter
        st      g0, [lowest]            ; or stale copies here would keep the objects too
        st      g0, [last]
        sub     o0, i0, 1
        beq     o0, 0, 1f
        call    descend
        leave
        ret

1:      call    rb_float_new
        st      o0, [last]
        lea     o0, [lowest]
        call    ruby_stack_length
        mov     o1, o0
        ld      o2, [lowest]
        mul     o3, o1, W
        add     o3, o3, o2
        mov     o0, range
        call    printf
        call    rb_gc
        mov     o0, oldest
        ld      o1, [start]
        call    report
        mov     l0, o0
        mov     o0, newest
        lea     o1, [last]
        call    report
        and     o0, o0, l0
        xor     o0, o0, 1
        leave
        ret
.endfunc

; report(name, address): says what became of the object in that word. Returns 1 if it lives.
.func report
        enter
        ld      o0, [i1]
        call    rs_is_live
        mov     l0, o0
        mov     o0, word
        mov     o1, i0
        ld      g1, [start]
        sub     o2, i1, g1
        mul     g1, l0, W
        ld      o3, [fates + g1]
        call    printf
        mov     o0, l0
        leave
        ret
.endfunc
