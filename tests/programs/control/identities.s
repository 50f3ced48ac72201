; object_id, _id2ref, each_object and rb_gc_force_recycle.
; case:
; case: -D ADDRESSES --gc ruby18
; case: -D ERROR=1 --gc ruby18
; expect message: is not symbol id value (RangeError)
; expect fault: uncaught-exception
; case: -D ERROR=2 --gc ruby18
; expect message: is not id value (RangeError)
; expect fault: uncaught-exception
; case: -D ERROR=3 --gc ruby18
; expect message: is not id value (RangeError)
; expect fault: uncaught-exception
; case: -D ERROR=4 --gc ruby18
; expect message: is recycled object (RangeError)
; expect fault: uncaught-exception
; case: -D ERROR=5 --gc ruby18
; expect message: is recycled object (RangeError)
; expect fault: uncaught-exception
        .include "control.inc"

function round_trip
        invoke  rb_obj_id, i0
        mov     l0, o0
        call    rb_gc
        invoke  rs_id2ref, l0
        same    o0, i0
returns

function visit
        note    i1
        call    rb_gc
returns Qnil

function main
.irp value, Qfalse, Qtrue, Qnil, 85, -1, MAX
        invoke  round_trip, \value
.endr
        intern  name
        call    ID2SYM
        call    round_trip
        ld      l7, [rb_cObject]
        subclass l0, Base, l7
        subclass l1, Derived, l0
        invoke  rb_obj_alloc, l0
        mov     l2, o0
        call    round_trip
        invoke  rb_obj_alloc, l1
        mov     l3, o0
        invoke  rs_each_object, l0, visit, 1
        same    o0, 2*2 + 1
        invoke  rs_each_object, l1, visit, 3
        same    o0, 2*1 + 1
        noted   113

.ifdef ADDRESSES
        invoke  rb_obj_id, Qnil
        same    o0, 2*4 + 1
        invoke  rb_obj_id, l2
        sub     o0, o0, l2
        same    o0, 1
        invoke  rs_each_object, Qnil, rb_type, 0
        mov     l4, o0
        invoke  Data_Wrap_Struct, 0, 0, 0, 0
        invoke  rb_node_newnode, NODE_NIL, 0, 0, 0
        invoke  rb_singleton_class, l2
        invoke  rs_each_object, Qnil, rb_type, 0
        same    o0, l4

        ; A recycled slot is the next to be used, and its buffer leaks.
        invoke  rb_str_new, 0, 1000
        mov     l4, o0
        figure  mallocBytes
        mov     l5, o0
        invoke  rb_gc_force_recycle, l4
        invoke  rs_is_live, l4
        same    o0, 0
        figure  mallocBytes
        same    o0, l5
        call    rb_float_new
        same    o0, l4
.endif

.ifdef ERROR
  .if ERROR == 1
        mov     o0, 100000*SLOT_SIZE + 16
  .elseif ERROR == 2
        mov     o0, SLOT_SIZE
  .elseif ERROR == 3
        invoke  rb_node_newnode, NODE_NIL, 0, 0, 0
  .elseif ERROR == 4
        invoke  rb_gc_force_recycle, l2
        mov     o0, l2
  .else
        invoke  Data_Wrap_Struct, 0, 0, 0, 0
  .endif
        or      o0, o0, 1
        call    rs_id2ref
.endif
returns 0
