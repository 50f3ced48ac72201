; A store into an old or black struct. Without the barrier the object is lost, and the verifier says why.
; case: --gc ruby31,verify=on -D WRITE
; case: --gc ruby31,verify=on -D WRITTEN
; case: --gc ruby31,verify=on -D UNPROTECTED
; case: --gc ruby31,generations=off
; case: --gc ruby18
; case: --gc ruby31
; expect status: 1
; case: --gc ruby31,verify=on
; expect fault: heap-corruption
;
; case: --gc ruby31,verify=on,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL -D WRITE
; case: --gc ruby31,verify=on,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL -D WRITTEN
; case: --gc ruby31,verify=on,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL -D UNPROTECTED
; case: --gc ruby31,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL
; expect status: 1
; case: --gc ruby31,verify=on,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL
; expect fault: heap-corruption
; expect message: is a write barrier missing?
; case: --gc ruby31,verify=on,heap-free-slots=20000,heap-free-slots-goal-ratio=0 -D INCREMENTAL -D ANOTHER_STEP
; expect fault: heap-corruption
; expect message: a black object points at a white one
        .include "gc.inc"

.ifdef UNPROTECTED
        .equ    FLAGS, 0
.else
        .equ    FLAGS, RUBY_TYPED_WB_PROTECTED
.endif

        .rodata
type:   .word   name, mark, 0, 0, 0, 0, 0, 0, FLAGS
name:   .asciz  "box"

        .bss
content: .word  0
list:   .word   0                       ; keeps marking busy once the box is black
marked: .word   0

function mark
        mov     g1, 1
        st      g1, [marked]
        ld      o0, [content]
        call    rb_gc_mark
        ld      o0, [list]
        call    rb_gc_mark
returns

function store
        object
.ifdef WRITE
        invoke  RB_OBJ_WRITE, i0, content, o0
        same    o0, i0
.else
        st      o0, [content]
  .ifdef WRITTEN
        invoke  RB_OBJ_WRITTEN, i0, Qundef, o0
        same    o0, i0
  .endif
.endif
returns 0

function main
        invoke  rb_data_typed_object_wrap, 0, content, type
        mov     l0, o0
.ifdef INCREMENTAL
        ; Steps need room to grow, and are short if the last collection marked little.
        collect
        invoke  chain, 5000
        invoke  RB_OBJ_WRITE, l0, list, o0
        st      g0, [marked]
        start   Qtrue, Qfalse, Qtrue
1:      object
        ld      g1, [marked]
        beq     g1, 0, 1b
        info_names state, marking
        invoke  store, l0
        call    scrub
  .ifdef ANOTHER_STEP
        invoke  litter, 1000
  .endif
        call    rb_gc_disable           ; finishes the collection
.else
        call    grow_old
        invoke  store, l0
        minor
.endif
        ld      o0, [content]
        call    rs_is_live
        xor     o0, o0, 1
returns
