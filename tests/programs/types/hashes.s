; Hashes and st_tables keep their entries as they are rebuilt, and lose those that a walk deletes.
; case:
; case: -D EXACT --gc ruby18
        .include "steps.inc"

        .equ    COUNT, 240              ; enough for three rebuilds

        .rodata
last_digit: .word compare_digits, hash_digit
        .bss
key:    .word   0
value:  .word   0
visits: .word   0
        .text

.macro  stored word, expected
        ld      g2, [\word]
        same    g2, \expected
.endm

; Each Fixnum n maps to a string of n bytes.
        step
        let     l1, rb_hash_new
        hold    l1
        mov     l0, 0
1:      invoke  rb_str_new, 0, l0
        lea     o1, [l0 + l0 + 1]
        invoke  rb_hash_aset, l1, , o0
        add     l0, l0, 1
        blt     l0, COUNT, 1b
        step
        gives   COUNT, RHASH_SIZE, l1
        invoke  rb_hash_foreach, l1, delete_with_bit, 2
        stored  visits, COUNT
        step
        gives   COUNT / 2, RHASH_SIZE, l1
        mov     l0, 0
1:      lea     o1, [l0 + l0 + 1]
        invoke  rb_hash_lookup, l1
        gives   l0, RSTRING_LEN
        lea     o1, [l0 + l0 + 3]
        gives   Qnil, rb_hash_lookup, l1
        add     l0, l0, 2
        blt     l0, COUNT, 1b

; Strings and floats are keys by content, and other objects by identity.
        step
        let     l1, rb_hash_new
        invoke  rb_hash_set_ifnone, l1, Qtrue
        string  o1, "key"
        invoke  rb_hash_aset, l1, , ZERO
        fli     f0, 2.5
        call    rb_float_new
        invoke  rb_hash_aset, l1, o0, ONE
        let     l2, rb_ary_new
        invoke  rb_hash_aset, l1, l2, TWO
        collect
        string  l3, "key"
        gives   ZERO, rb_hash_aref, l1, l3
        fli     f0, 2.5
        call    rb_float_new
        gives   ONE, rb_hash_aref, l1, o0
        gives   TWO, rb_hash_aref, l1, l2
        call    rb_ary_new
        gives   Qtrue, rb_hash_aref, l1, o0
        gives   ZERO, rb_hash_delete, l1, l3
        gives   Qnil, rb_hash_delete, l1, l3
        gives   2, RHASH_SIZE, l1

; A table of numbers, which gives back all its memory.
        step
        hold    g0
        step
        note_bytes
        let     l1, st_init_numtable
        mov     l0, 0
1:      neg     o2, l0
        gives   0, st_insert, l1, l0
        add     l0, l0, 1
        blt     l0, COUNT, 1b
        gives   1, st_insert, l1, 6, 60
        st      g0, [visits]
        invoke  st_foreach, l1, delete_with_bit, 1
        stored  visits, COUNT
        gives   COUNT / 2, rs_st_size, l1
        gives   0, st_lookup, l1, 7, value
        gives   1, st_lookup, l1, 8, value
        stored  value, -8
        mov     o0, 6
        st      o0, [key]
        gives   1, st_delete, l1, key, value
        stored  value, 60
        gives   0, st_delete, l1, key, value
        invoke  st_foreach, l1, stop, 0
        stored  visits, COUNT + 1
        invoke  st_free_table, l1
        bytes   beq

        step
        let     l1, st_init_strtable
        named   st_add_direct, l1, "one", 1
        named   st_insert, l1, "two", 2
        same    o0, 0
        named   st_insert, l1, "one", 11
        same    o0, 1
        named   st_lookup, l1, "one", value
        stored  value, 11
        named   st_lookup, l1, "on", 0
        same    o0, 0
        invoke  st_free_table, l1

; Keys are the same if their last digits are.
        let     l1, st_init_table, last_digit
        gives   0, st_insert, l1, 13, 1
        gives   0, st_insert, l1, 15, 2
        gives   1, st_insert, l1, 23, 3
        gives   1, st_lookup, l1, 103, value
        stored  value, 3
        gives   0, st_lookup, l1, 17, 0
        gives   2, rs_st_size, l1
        invoke  st_free_table, l1
        finish

.macro  visit
        ld      g2, [visits]
        add     g2, g2, 1
        st      g2, [visits]
.endm

.func delete_with_bit
        visit
        and     g2, o0, o2
        mov     o0, ST_CONTINUE
        beq     g2, 0, 1f
        mov     o0, ST_DELETE
1:      ret
.endfunc

.func stop
        visit
        mov     o0, ST_STOP
        ret
.endfunc

.func compare_digits
        remu    o0, o0, 10
        remu    o1, o1, 10
        sne     o0, o0, o1
        ret
.endfunc

; All odd keys collide, so only the comparison tells them apart.
.func hash_digit
        and     o0, o0, 1
        ret
.endfunc
