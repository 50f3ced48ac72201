package org.rootscan.gc.runtime;

import org.rootscan.gc.objects.Lists;

/** Arrays. */
final class ArrayChapter extends Chapter {
  ArrayChapter() {
    super("Arrays");
    function(
        "VALUE rb_ary_new(void)",
        "An empty Array.",
        c -> c.world().arrays().create(Lists.DEFAULT_CAPACITY));
    function(
        "VALUE rb_ary_new2(long capacity)",
        "An empty Array with room for so many elements.",
        c -> c.world().arrays().create(c.signed(0)));
    alias("rb_ary_new_capa");
    function(
        "VALUE rb_ary_new3(long count, ...)",
        "An Array of the values that follow.",
        c -> c.world().arrays().of(c.values(1, c.signed(0))));
    alias("rb_ary_new_from_args");
    function(
        "VALUE rb_ary_new4(long count, const VALUE *values)",
        "An Array of these values, which are read after it is allocated.",
        c -> c.world().arrays().copyOf(c.word(1), c.signed(0)));
    alias("rb_ary_new_from_values");
    function(
        "VALUE rb_ary_dup(VALUE array)",
        "A copy.",
        c ->
            c.world()
                .arrays()
                .copyOf(
                    c.world().arrays().elements(c.word(0)), c.world().arrays().length(c.word(0))));
    function(
        "VALUE rb_ary_subseq(VALUE array, long start, long length)",
        "A part that shares the elements until either is changed. Nil if it starts outside.",
        c -> c.world().arrays().slice(c.word(0), c.signed(1), c.signed(2)));
    function(
        "VALUE rb_ary_shift(VALUE array)",
        "Removes and returns the first element, or nil.",
        c -> c.world().arrays().removeAt(c.word(0), 0));
    function(
        "VALUE rb_ary_delete_at(VALUE array, long index)",
        "Removes and returns an element, or nil.",
        c -> c.world().arrays().removeAt(c.word(0), c.signed(1)));
    function(
        "VALUE rb_ary_push(VALUE array, VALUE value)",
        "Appends, and returns the array.",
        c -> c.world().arrays().push(c.word(0), c.value(1)));
    function(
        "VALUE rb_ary_pop(VALUE array)",
        "Removes and returns the last element, or nil.",
        c -> c.world().arrays().pop(c.word(0)));
    function(
        "VALUE rb_ary_entry(VALUE array, long index)",
        "An element, or nil. A negative index counts from the end.",
        c -> c.world().arrays().get(c.word(0), c.signed(1)));
    procedure(
        "void rb_ary_store(VALUE array, long index, VALUE value)",
        "Sets an element, filling any gap with nil.",
        c -> c.world().arrays().set(c.word(0), c.signed(1), c.value(2)));
    function(
        "VALUE rb_ary_clear(VALUE array)",
        "Removes every element.",
        c -> c.world().arrays().clear(c.word(0)));
    function(
        "long RARRAY_LEN(VALUE array)",
        "The number of elements.",
        c -> c.world().arrays().length(c.word(0)));
    function(
        "VALUE *RARRAY_PTR(VALUE array)",
        "The elements. This pointer does not keep the Array alive.",
        c -> c.world().arrays().expose(c.word(0)));
  }
}
