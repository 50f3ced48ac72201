; Hangs large blocks from plain malloc on small wrappers, so that the collector sees no need to run.
;
; case: -D FIXED
; expect output: made 300 images
; case:
; expect finding: leak unreported-memory

        .equ    COUNT, 300
        .equ    PIXELS, 65536

        .rodata
image_type: .word   name, 0, image_free, 0, 0, 0, 0, 0, RUBY_TYPED_FREE_IMMEDIATELY
name:   .asciz  "image"
format: .asciz  "made %ld images\n"

        .text
.func main
        .reg    count, l0
        enter
        mov     count, 0
1:      call    new_image               ; dropped at once
        add     count, count, 1
        blt     count, COUNT, 1b
        mov     o0, format
        mov     o1, count
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

.func new_image
        .reg    pixels, l0
        enter
        mov     o0, PIXELS
        call    malloc                  ; BUG: these bytes do not count toward a collection
        mov     pixels, o0
.ifdef FIXED
        mov     o0, PIXELS
        call    rb_gc_adjust_memory_usage
.endif
        ld      o0, [rb_cObject]
        mov     o1, image_type
        mov     o2, pixels
        call    TypedData_Wrap_Struct
        leave
        ret
.endfunc

.func image_free
        enter
        mov     o0, i0
        call    free
.ifdef FIXED
        mov     o0, -PIXELS
        call    rb_gc_adjust_memory_usage
.endif
        leave
        ret
.endfunc
