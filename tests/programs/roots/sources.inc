; For the tests of roots. With -D EXACT, each source's own statistic is checked too.
        .include "../types/steps.inc"

; What one collection adds to a figure, in l6. It uses l5.
.macro  growth name
        figure  \name
        mov     l5, o0
        call    rb_gc
        figure  \name
        sub     l6, o0, l5
.endm

.macro  counts source, pointers
  .ifdef EXACT
        growth  \source\().pointers
        same    l6, \pointers
  .endif
.endm

; As `cut` and `dies`, for a source that holds only this root.
.macro  rooted source, pointers=1
        cut
        counts  \source, \pointers
.endm

.macro  unrooted source
        dies
        counts  \source, 0
.endm

; Each of these puts the witness in l0 inside another object, which takes its place there.
.macro  in_node
        let     l0, rb_node_newnode, NODE_LIT, l0, 0, 0
.endm

.macro  in_proc
        let     l0, rb_proc_new, nothing, l0
.endm
