; xmalloc collects before the request that would pass the limit. xrealloc only counts, and raises the limit.
; case: --gc ruby18,malloc-limit=100000
        .include "../checks.inc"

.macro  figure_is name, value
        figure  \name
        same    o0, \value
.endm

.func main
        enter
        call    rb_gc
        invoke  ruby_xmalloc, 60000
        call    ruby_xfree
        invoke  ruby_xmalloc, 40000
        invoke  malloc, 500000
        figure_is collections, 1
        invoke  ruby_xmalloc, 1
        mov     l0, o0
        figure_is collections, 2
        figure_is mallocIncrease, 1
        figure_is mallocLimit, 100000

        invoke  ruby_xrealloc, l0, 1099999
        figure_is collections, 2
        call    rb_gc
        figure  live
        mul     l1, o0, 1000000/100
        figure  slots
        div     o0, o0, 100
        div     l1, l1, o0
        figure  mallocLimit
        sub     o0, o0, 100000
        sub     o0, l1, o0              ; the overshoot times the live share, give or take rounding
        sltu    o0, o0, 10
        same    o0, 1

        call    rb_gc_disable
        same    o0, Qfalse
        invoke  ruby_xmalloc, 2000000
        call    rb_gc
        mov     l0, 0
1:      call    rb_float_new
        add     l0, l0, 1
        blt     l0, 11000, 1b
        figure_is collections, 3
        figure_is pages, 2
        call    rb_gc_enable
        same    o0, Qtrue

        invoke  rs_gc_stress, 1
        call    rb_ary_new              ; one object and one buffer
        figure_is collections, 5
        pass
.endfunc
