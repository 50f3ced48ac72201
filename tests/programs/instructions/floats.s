; Floating-point instructions.
; expect output: 3.75 -0.75 3.375 0.666667 1.5 -1.5 0.10000000149
        .include "../checks.inc"

        .data
tenth:  .double 0.1
single: .float  0
double: .double 0

        .text
.func main
        enter
        fli     f0, nan
        feq     l0, f0, f0
        same    l0, 0
        ftoi    l0, f0
        same    l0, 0
        fli     f1, -inf
        ftoi    l0, f1
        same    l0, MIN
        flt     l0, f1, f0
        same    l0, 0
        itof    f2, -7
        flt     l0, f1, f2
        same    l0, 1
        fle     l0, f2, f2
        same    l0, 1
        fli     f0, -7.9
        ftoi    l0, f0
        same    l0, -7

        fld     f0, [tenth]
        fst     f0, [double]
        fld     f1, [double]
        fst4    f1, [single]
        fld4    f2, [single]
        fsingle f3, f0
        feq     l0, f2, f3
        same    l0, 1

        fli     f7, 1.5
        fli     f5, 2.25
        fmov    f6, f2
        fadd    f0, f7, f5
        fsub    f1, f7, f5
        fmul    f2, f7, f5
        fdiv    f3, f7, f5
        fsqrt   f4, f5
        fneg    f5, f7
        text    o0, "%g %g %g %g %g %g %.11f\n"
        call    printf
        pass
.endfunc
