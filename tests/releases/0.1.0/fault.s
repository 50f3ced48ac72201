; Faults, and so fails the test that it states.
;
; case:
; expect status: 0

.func main
        ld      o0, [g0]
        ret
.endfunc
