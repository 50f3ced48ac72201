; Wraps a C struct whose dmark keeps a String alive, and whose dfree releases the struct.
;
; case:
; expect output: the box holds a string
; expect output: the box is freed

        .equ    BOX_CONTENT, 0          ; struct box { VALUE content; }
        .equ    BOX_SIZE, W

        .rodata
; An rb_data_type_t: name, dmark, dfree, dsize, dcompact, reserved, parent, data, flags.
box_type: .word name, box_mark, box_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
name:   .asciz  "box"
string: .asciz  "a string"
holds:  .asciz  "the box holds %s\n"
freed:  .asciz  "the box is freed"

        .text
.func main
        .reg    box, l0
        enter
        call    new_box
        mov     box, o0
        call    scrub
        call    rb_gc                   ; only box_mark knows of the String

        mov     o0, box
        mov     o1, box_type
        call    TypedData_Get_Struct
        ld      o0, [o0 + BOX_CONTENT]
        call    RSTRING_PTR
        mov     o1, o0
        mov     o0, holds
        call    printf
        mov     o0, 0                   ; the end of the program calls box_free
        leave
        ret
.endfunc

.func new_box
        .reg    box, l0
        .reg    struct, l1
        enter
        ld      o0, [rb_cObject]
        mov     o1, BOX_SIZE
        mov     o2, box_type
        call    TypedData_Make_Struct   ; zeroed, so box_mark is safe at once
        mov     box, o0
        mov     struct, o1
        mov     o0, string
        call    rb_str_new2
        st      o0, [struct + BOX_CONTENT]
        mov     o0, box
        leave
        ret
.endfunc

.func box_mark
        enter
        ld      o0, [i0 + BOX_CONTENT]
        call    rb_gc_mark
        leave
        ret
.endfunc

.func box_free
        enter
        mov     o0, i0
        call    xfree
        mov     o0, freed
        call    puts
        leave
        ret
.endfunc

; Zeroes the dead stack, so that no stale copy saves an object by luck.
.func scrub
        .local  area, 256*W
        enter
        lea     o0, [area]
        mov     o1, 0
        mov     o2, 256*W
        call    memset
        leave
        ret
.endfunc
