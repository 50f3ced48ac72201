; Integers of two words, and doubles beyond the eighth.
; case:
; expect output: 1 2 3 4 5 6 7 8 9.5 10
; case: -D BY_ZERO
; expect fault: division-by-zero
        .include "../checks.inc"

.macro  gives low, high
        same    o0, \low
        same    o1, \high
.endm

        .text
.func main
        enter
.ifdef BY_ZERO
        invoke  rs_wide_remu, 1, 1, 0, 0
.endif
        invoke  rs_wide_div, -7, -1, 2, 0
        gives   -3, -1
        invoke  rs_wide_rem, -7, -1, 2, 0
        gives   -1, -1
        invoke  rs_wide_divu, -7, -1, 2, 0
        gives   -4, MAX
        invoke  rs_wide_remu, -7, -1, 0, 1
        gives   -7, 0
        invoke  rs_wide_div, 0, MIN, -1, -1
        gives   0, MIN

        invoke  rs_wide_to_float, 0, -3, 1, 0
        call    rs_wide_from_float
        gives   0, -3
        invoke  rs_wide_to_float, 0, MIN, 0, 0
        call    rs_wide_from_float
        gives   0, MIN
        fli     f0, -2.75
        call    rs_wide_from_float
        gives   -2, -1

        ; Just over halfway between two floats. Going through a double would lose the 1, and round down.
        invoke  rs_wide_to_float, 1, (1 << 28) + (1 << 4), 1, 1
        call    rs_wide_from_float
        gives   0, (1 << 28) + (1 << 5)

        text    l0, "%g %g %g %g %g %g %g %g %g %d\n"
        fli     f0, 1.0
        fli     f1, 2.0
        fli     f2, 3.0
        fli     f3, 4.0
        fli     f4, 5.0
        fli     f5, 6.0
        fli     f6, 7.0
        fli     f7, 8.0
.if W == 8
        invoke  printf, l0, 0x4023000000000000, 10
.else
        invoke  printf, l0, 0, 0x40230000, 10
.endif
        pass
.endfunc
