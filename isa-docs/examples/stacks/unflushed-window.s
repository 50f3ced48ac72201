; Keeps the only reference in a register window that a collector forgets to flush.
;
; The program is correct until it meets `--gc ruby18,flush-windows=off` on sparc or ia64. Even
; then, calls deep enough to fill the ring would spill main's window, and hide the bug.
;
; case: -D FIXED
; expect output: held in a window
; case: --gc ruby18,flush-windows=off
; expect finding: use-after-free unflushed-window

        .rodata
text:   .asciz  "held in a window"

        .text
.func main
        .reg    string, l3
        .local  guard
        enter
        mov     o0, text
        call    rb_str_new2
        mov     string, o0              ; BUG: this stays in the ring, and out of memory
.ifdef FIXED
        st      string, [guard]         ; a frame slot needs no flush
.endif
        call    other_work
        mov     o0, string
        call    RSTRING_PTR
        call    puts
        mov     o0, 0
        leave
        ret
.endfunc

.func other_work
        enter
        call    rb_ary_new
        leave
        ret
.endfunc
