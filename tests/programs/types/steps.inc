; A program that is a list of steps, with a collection after each. A step is a function of its own, so what it
; leaves in registers keeps nothing alive. Only the word `held` passes an object on to the next step.
;
; A witness is a wrapped struct that adds its weight to `alive` until it is freed. That shows whether it lives
; without holding its address.
        .include "../checks.inc"

        .equ    ZERO, 1                 ; the Fixnums 0, 1 and 2
        .equ    ONE, 3
        .equ    TWO, 5

        .bss
held:   .word   0
alive:  .word   0
noted:  .word   0, 0
        .data
steps:  .word   begin
        .text

.macro  endstep
        leave
        ret
  .endfunc
.endm

; Starts a step, with the held object in l1.
.macro  step
        endstep
        .data
        .word   step\@
        .text
  .func step\@
        enter
        ld      l1, [held]
.endm

; Ends the last step.
.macro  finish
        endstep
        .data
        .word   0
        .text
.endm

.macro  hold register=o0
        st      \register, [held]
.endm

.macro  witness register, weight=1
        invoke  new_witness, \weight
        mov     \register, o0
.endm

.macro  weighs total
        ld      g2, [alive]
        same    g2, \total
.endm

; link: a step with a new witness in l0, which is to hide it behind one reference.
; cut:  a step that finds the witness alive, and is to remove that reference.
; dies: a step that finds it freed.
.macro  link
        step
        hold    g0
        witness l0
.endm

.macro  cut total=1
        step
        weighs  \total
.endm

.macro  dies
        step
        weighs  0
.endm

; gives result, function, arguments...
.macro  gives result, function, arguments:vararg
        invoke  \function, \arguments
        same    o0, \result
.endm

; let register, function, arguments...
.macro  let register, function, arguments:vararg
        invoke  \function, \arguments
        mov     \register, o0
.endm

; named function, first, "text", arguments...: a call whose second argument is a C string.
.macro  named function, first, name, arguments:vararg
        text    g3, \name
        invoke  \function, \first, g3, \arguments
.endm

.macro  string register, content
        text    o0, \content
        let     \register, rb_str_new2
.endm

.macro  reads string, content
        invoke  RSTRING_PTR, \string
        text    o1, \content
        gives   0, strcmp
.endm

.macro  subclass register
        ld      o0, [rb_cObject]
        let     \register, rb_class_new
.endm

; A nameless Struct class with the members `left` and `right`.
.macro  pair_class register
        text    o1, "left"
        text    o2, "right"
        let     \register, rb_struct_define, 0, , , 0
.endm

; raises class, function, argument
.macro  raises class, function, argument
        invoke  rb_protect, \function, \argument, 0
        call    rb_errinfo
        call    rb_obj_class
        ld      o1, [\class]
        same    o0, o1
        invoke  rb_set_errinfo, Qnil
.endm

; note_bytes, and later `bytes beq` or `bytes bgt`: how mallocBytes compares with what it was. That figure includes
; the heaps, so without -D EXACT it is compared only if the heap has kept its size.
.macro  note_bytes
        figure  mallocBytes
        st      o0, [noted]
        figure  slots
        st      o0, [noted + W]
.endm

.macro  bytes branch
  .ifndef EXACT
        figure  slots
        ld      o1, [noted + W]
        bne     o0, o1, .Lbytes\@
  .endif
        figure  mallocBytes
        ld      o1, [noted]
        \branch o0, o1, .Lbytes\@
        trap
.Lbytes\@:
.endm

.func new_witness
        enter
        ld      o0, [rb_cObject]
        invoke  Data_Wrap_Struct, o0, 0, free_witness, i0
        ld      g2, [alive]
        add     g2, g2, i0
        st      g2, [alive]
        leave
        ret
.endfunc

.func free_witness
        ld      g2, [alive]
        sub     g2, g2, o0
        st      g2, [alive]
        ret
.endfunc

.func nothing
        mov     o0, Qnil
        ret
.endfunc

.func main
        enter
  .irp register, l1, l2, l3, l4, l5, l6, l7
        mov     \register, 0
  .endr
        mov     l0, steps
1:      call    scrub
        ld      g2, [l0]
        beq     g2, 0, 2f
        call    g2
  .irp register, o0, o1, o2, o3, o4, o5
        mov     \register, 0
  .endr
        collect
        add     l0, l0, W
        jmp     1b
2:      pass
.endfunc

.func begin
        enter
        invoke  rb_gc_register_address, held
