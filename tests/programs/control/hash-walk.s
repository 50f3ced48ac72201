; A raise out of rb_hash_foreach ends the walk, so deleted entries are freed again.
; case: --gc ruby18
        .include "control.inc"

function walk
        invoke  rb_hash_foreach, i0, fail, 0
returns

function main
        call    rb_hash_new
        mov     l0, o0
        invoke  rb_hash_aset, l0, 1, 3
        raises  rb_eRuntimeError, walk, l0
        figure  mallocBytes
        mov     l1, o0
        invoke  rb_hash_delete, l0, 1
        figure  mallocBytes
        differs o0, l1
        ld      g1, [l0 + RHASH_ITER_LEVEL]
        same    g1, 0
returns 0
