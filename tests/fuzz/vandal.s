; Uses most kinds of object, and now and then overwrites a word that is not its own. CorruptionTest runs it.
; Its arguments are a seed; where malloc's memory starts, so that it can find the handle table and slots that it has no
; address for; and the odds against an overwrite in each round, or 0 for none.

KEPT = 16
WARM_UP = 100
ROUNDS = 300

        .data
state:  .word   0
arena:  .word   0
odds:   .word   0
raised: .word   0
zeros:  .space  12 * W
top:    .word   0
table:  .word   0
bins:   .word   0
array:  .word   0
hash:   .word   0
string: .word   0
records:
        .word   0
kept:   .space  KEPT * W
blocks: .space  KEPT * W
; Each takes any VALUE, and raises if it is of the wrong type.
readers:
        .word   RARRAY_PTR, rb_ary_dup, rb_ary_pop, rb_ary_clear, rb_str_dup, rb_str_modify, rb_str_intern
        .word   rb_hash_clear, rb_num2long, rb_num2dbl, rb_obj_classname, rb_singleton_class, rb_obj_id, member
        .word   inspect
readers_end:
format: .asciz  "%+li\v"
text:   .asciz  "some bytes for a string to hold, enough for any length"
name:   .asciz  "@name"

.macro invoke function, a=0, b=0, c=0, d=0
        mov     o3, \d
        mov     o2, \c
        mov     o1, \b
        mov     o0, \a
        call    \function
.endm

.macro below result, bound
        call    next_random
        remu    \result, o0, \bound
.endm

; The location of any word of a row.
.macro one_of result, row, count
        below   g2, \count
        mul     g2, g2, W
        add     \result, g2, \row
.endm

.macro any_kept result
        one_of  \result, kept, KEPT
        ld      \result, [\result]
.endm

.macro choose labels:vararg
        .rodata
        .align  W
.Lfirst\@:
        .word   \labels
.Lend\@:
        .text
        one_of  g1, .Lfirst\@, (.Lend\@ - .Lfirst\@) / W
        ld      g1, [g1]
        jmp     g1
.endm

.macro global variable
        st      o0, [\variable]
        invoke  rb_gc_register_address, \variable
.endm

.macro argument index, variable
        ld      l0, [i1 + \index * W]
        invoke  strtoul, l0, 0, 10
        st      o0, [\variable]
.endm

        .text
.func main
        enter
        argument 1, state
        argument 2, arena
        argument 3, odds
        mov     l0, kept
1:      invoke  rb_gc_register_address, l0
        add     l0, l0, W
        bltu    l0, blocks, 1b
        call    rb_ary_new
        global  array
        call    rb_hash_new
        global  hash
        invoke  rb_str_new2, text
        global  string
        invoke  rb_struct_define, 0, name + 1
        global  records
        call    st_init_numtable
        st      o0, [table]
        ld      l0, [o0 + W + 8]
        st      l0, [bins]
        invoke  rb_data_object_wrap, 0, o0, rb_mark_tbl
        call    rb_gc_register_mark_object
        mov     l0, 0
2:      invoke  rb_protect, work, 0, raised
        ld      l2, [odds]
        beq     l2, 0, 3f
        blt     l0, WARM_UP, 3f
        below   l1, l2
        bne     l1, 0, 3f
        call    victim
        call    overwrite
3:      add     l0, l0, 1
        blt     l0, ROUNDS, 2b
        call    rb_gc
        mov     o0, 0
        leave
        ret
.endfunc

.func next_random
        enter
        ld      l0, [state]
        mul     l0, l0, 1664525
        add     l0, l0, 1013904223
        st      l0, [state]
        shr     l0, l0, 10
        and     o0, l0, 0x3fffff
        leave
        ret
.endfunc

; One correct use of the runtime.
.func work
        enter
        any_kept l0
        any_kept l1
        below   l2, 40
        ld      l3, [array]
        ld      l4, [hash]
        ld      l5, [string]
        ld      l6, [table]
        invoke  rb_type, l1
        bne     o0, T_ARRAY, 1f
        mov     l3, l1
1:      bne     o0, T_HASH, 2f
        mov     l4, l1
2:      bne     o0, T_OBJECT, 3f
        invoke  rs_field, l1, 0
        mov     l0, o0
        invoke  rs_set_field, l1, 1, l0
3:      choose  object, garbage, new_array, push, shift, slice, new_hash, store, delete, new_string, append, share, insert, wrap, ivar, class, finalize, identify, bignum, record, match, varmap, mixin, block, collect, survey, survey
object: invoke  rs_object_new, l0, l1, 1
        jmp     keep
garbage:
        invoke  rs_object_new, l0
        sub     l2, l2, 1
        bgt     l2, 0, garbage
        jmp     done
new_array:
        invoke  rb_ary_new3, 2, l0, l1
        jmp     keep
push:   invoke  rb_ary_push, l3, l0
        jmp     done
shift:  invoke  rb_ary_shift, l3
        jmp     keep
slice:  invoke  rb_ary_subseq, l3, 0, l2
        jmp     keep
new_hash:
        call    rb_hash_new
        mov     l4, o0
        invoke  rb_hash_aset, l4, l0, l1
        mov     o0, l4
        jmp     keep
store:  invoke  rb_hash_aset, l4, l0, l1
        jmp     done
delete: invoke  rb_hash_delete, l4, l0
        jmp     keep
new_string:
        invoke  rb_str_new, text, l2
        jmp     keep
append: invoke  rb_str_cat, l5, text, l2
        jmp     done
share:  invoke  rb_str_new_frozen, l5
        jmp     keep
insert: invoke  st_insert, l6, l2, l0
        jmp     done
wrap:   invoke  rb_data_object_zalloc, 0, l2, 0, -1
        jmp     keep
ivar:   invoke  rb_ary_new
        mov     l3, o0
        invoke  rb_iv_set, l3, name, l0
        mov     o0, l3
        jmp     keep
class:  ld      o0, [rb_cObject]
        call    rb_class_new
        mov     l3, o0
        invoke  rb_define_method, l3, text, next_random
        invoke  rb_class_new_instance, 0, 0, l3
        jmp     keep
finalize:
        invoke  rs_object_new, l0
        mov     l3, o0
        invoke  rb_proc_new, next_random, l1
        invoke  rb_define_finalizer, l3, o0
        mov     o0, l3
        jmp     keep
identify:
        invoke  rb_obj_id, l0
        jmp     done
bignum: invoke  rb_big_new, 3, 1
        jmp     keep
record: ld      l3, [records]
        invoke  rb_struct_new, l3, l0
        jmp     keep
match:  invoke  rs_match_new, l5, 2
        jmp     keep
varmap: invoke  rs_set_dyna_vars, 0
        invoke  rb_dvar_push, 1, l0
        invoke  rb_dvar_ref, 2
        jmp     done
mixin:  call    rb_module_new
        mov     l3, o0
        invoke  rb_singleton_class, l5
        mov     l4, o0
        invoke  rb_include_module, l4, l3
        jmp     done
survey: one_of  l0, readers, (readers_end - readers) / W
        ld      l0, [l0]
        mov     l1, kept
4:      ld      l2, [l1]
        invoke  rb_protect, l0, l2, raised
        add     l1, l1, W
        bltu    l1, blocks, 4b
        jmp     done
block:  one_of  l3, blocks, KEPT
        ld      o0, [l3]
        call    free
        mul     o0, l2, 8
        call    malloc
        st      o0, [l3]
        jmp     done
collect:
        bgt     l2, 15, done
        call    rb_gc
        jmp     done
keep:   mov     l0, o0
        one_of  l1, kept, KEPT
        st      l0, [l1]
done:   leave
        ret
.endfunc

.func member
        enter
        invoke  rb_str_new2, text
        call    rb_str_intern
        mov     l0, o0
        invoke  rb_struct_aref, i0, l0
        leave
        ret
.endfunc

.func inspect
        enter
        invoke  rb_sprintf, format, i0
        leave
        ret
.endfunc

; The address of a word that is not 0, anywhere that malloc has given out.
.func anywhere
        enter
        ld      l0, [arena]
        ld      l1, [top]
        bne     l1, 0, 1f
        invoke  malloc, 50000
        mov     l1, o0
        st      l1, [top]
1:      sub     l1, l1, l0
        divu    l1, l1, W
2:      one_of  l2, l0, l1
        ld      l3, [l2]
        beq     l3, 0, 2b
        mov     o0, l2
        leave
        ret
.endfunc

; The address of a word to overwrite.
.func victim
        enter
        choose  any_word, any_word, any_word, any_word, any_word, slot, slot, slot, slot, header, st_header, st_entry
any_word:
        call    anywhere
        jmp     found
slot:   any_kept l0
        ld      l1, [top]
        ld      l2, [arena]
        bgeu    l0, l1, any_word
        bltu    l0, l2, any_word
        and     l1, l0, 3
        bne     l1, 0, any_word
        one_of  o0, l0, 10
        jmp     found
header: one_of  l0, blocks, KEPT
        ld      l0, [l0]
        beq     l0, 0, any_word
        sub     l0, l0, 3 * W
        one_of  o0, l0, 5
        jmp     found
st_header:
        ld      l0, [table]
        one_of  o0, l0, 2 + 8 / W
        jmp     found
st_entry:
        ld      l0, [bins]
        one_of  l0, l0, 11
        ld      l1, [l0]
        mov     o0, l0
        ld      l2, [arena]
        bltu    l1, l2, found
        one_of  o0, l1, 4
found:  leave
        ret
.endfunc

.func overwrite
        enter
        ld      l0, [i0]
        choose  zero, small, negative, huge, flip, type, nudge, step, itself, copy, pointer, unused, value
zero:   mov     l0, 0
        jmp     write
small:  below   l0, 300
        jmp     write
negative:
        below   l0, 4
        not     l0, l0
        jmp     write
huge:   mov     l0, (1 << (8 * W - 2)) - 1
        jmp     write
flip:   below   l1, 8 * W
        mov     l2, 1
        shl     l2, l2, l1
        xor     l0, l0, l2
        jmp     write
type:   below   l1, 0x100
        and     l0, l0, ~0xff
        or      l0, l0, l1
        jmp     write
nudge:  one_of  l0, l0, 11
        sub     l0, l0, 5 * W
        jmp     write
step:   below   l1, 9
        sub     l1, l1, 4
        mul     l1, l1, 5 * W
        add     l0, l0, l1
        jmp     write
itself: below   l1, 5
        mul     l1, l1, W
        sub     l0, i0, l1
        jmp     write
copy:   call    anywhere
        ld      l0, [o0]
        jmp     write
pointer:
        call    anywhere
        mov     l0, o0
        jmp     write
unused: one_of  l0, zeros, 7
        jmp     write
value:  any_kept l0
write:  st      l0, [i0]
        leave
        ret
.endfunc
