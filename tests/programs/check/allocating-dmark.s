; A dmark reaches its field through an accessor that makes the object on first use.
;
; case: -D FIXED
; expect output: 0 entries
; case:
; expect finding: allocation-during-gc dmark

        .rodata
cache_type: .word   name, cache_mark, RUBY_DEFAULT_FREE, 0, 0, 0, 0, 0, 0
name:   .asciz  "cache"
format: .asciz  "%ld entries\n"

        .text
.func main
        .local  cache
        enter
        ld      o0, [rb_cObject]
        mov     o1, W                   ; struct cache { VALUE entries; }
        mov     o2, cache_type
        call    TypedData_Make_Struct
        st      o0, [cache]
        mov     o0, o1
        call    cache_entries
        call    RARRAY_LEN
        mov     o1, o0
        mov     o0, format
        call    printf
        mov     o0, 0
        leave
        ret
.endfunc

; cache_entries(struct): its Array, which is made if there is none
.func cache_entries
        enter
        ld      o0, [i0]
        bne     o0, Qfalse, 1f
        call    rb_ary_new
        st      o0, [i0]
1:      leave
        ret
.endfunc

.func cache_mark
        enter
.ifdef FIXED
        ld      o0, [i0]
.else
        mov     o0, i0
        call    cache_entries           ; BUG: this may make an object
.endif
        call    rb_gc_mark
        leave
        ret
.endfunc
