package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.ruby.types.RubyArrays;

/** Arrays. */
final class ArrayFunctions extends ExportGroup<RubyCall> {

  ArrayFunctions() {
    super("Arrays", "rootscan/functions.h");
    function("VALUE rb_ary_new(void)", "An empty Array.", c -> c.types().arrays().create());
    function(
        "VALUE rb_ary_new2(long capacity)",
        "An empty Array with room for so many elements.",
        c -> c.types().arrays().create(c.signed(0)));
    alias("rb_ary_new_capa", "rb_ary_new2");
    function(
        "VALUE rb_ary_new3(long count, ...)",
        "An Array of the values that follow.",
        c -> c.types().arrays().of(c.values(1, c.signed(0))));
    alias("rb_ary_new_from_args", "rb_ary_new3");
    function(
        "VALUE rb_ary_new4(long count, const VALUE *values)",
        "An Array of these values, which are read after it is allocated.",
        c -> c.types().arrays().copyOf(c.word(1), c.signed(0)));
    alias("rb_ary_new_from_values", "rb_ary_new4");
    function(
        "VALUE rb_ary_dup(VALUE array)",
        "A copy.",
        c ->
            c.types()
                .arrays()
                .copyOf(
                    c.types().arrays().elements(c.word(0)), c.types().arrays().length(c.word(0))));
    function(
        "VALUE rb_ary_subseq(VALUE array, long start, long length)",
        "A part that shares the elements until either is changed. Nil if it starts outside.",
        c -> c.types().arrays().slice(c.word(0), c.signed(1), c.signed(2)));
    function(
        "VALUE rb_ary_entry(VALUE array, long index)",
        "An element, or nil. A negative index counts from the end.",
        c -> c.types().arrays().get(c.word(0), c.signed(1)));
    function(
        "long RARRAY_LEN(VALUE array)",
        "The number of elements.",
        c -> c.types().arrays().length(c.word(0)));
    function(
        "VALUE *RARRAY_PTR(VALUE array)",
        "The elements. This pointer does not keep the Array alive.",
        c -> c.types().arrays().expose(c.word(0)));
    function(
        "const VALUE *RARRAY_CONST_PTR(VALUE array)",
        "The elements, for reading. The Array stays protected.",
        c -> c.types().arrays().elements(c.word(0)));
    function(
        "VALUE rb_check_array_type(VALUE value)",
        "The value if it is an Array, else what its to_ary gives, or nil.",
        c -> c.conversions().tryArray(c.value(0)));
    function(
        "VALUE rb_assoc_new(VALUE first, VALUE second)",
        "An Array of two values.",
        c -> c.types().arrays().of(c.value(0), c.value(1)));
    function(
        "VALUE rb_ary_join(VALUE array, VALUE separator)",
        "A String of the elements as PRIsVALUE shows them, and of those of nested Arrays. The"
            + " separator may be nil.",
        c ->
            c.types()
                .strings()
                .create(new RubyFormat(c).join(c.value(0), c.value(1)).getBytes(ISO_8859_1)));
    changing();
  }

  private void changing() {
    function(
        "VALUE rb_ary_push(VALUE array, VALUE value)",
        "Appends, and returns the array.",
        c -> c.types().arrays().push(c.word(0), c.value(1)));
    function(
        "VALUE rb_ary_pop(VALUE array)",
        "Removes and returns the last element, or nil.",
        c -> c.types().arrays().pop(c.word(0)));
    function(
        "VALUE rb_ary_unshift(VALUE array, VALUE value)",
        "Prepends, and returns the array.",
        c -> c.types().arrays().prepend(c.word(0), c.value(1)));
    function(
        "VALUE rb_ary_shift(VALUE array)",
        "Removes and returns the first element, or nil.",
        c -> c.types().arrays().shift(c.word(0)));
    procedure(
        "void rb_ary_store(VALUE array, long index, VALUE value)",
        "Sets an element, filling any gap with nil.",
        c -> c.types().arrays().set(c.word(0), c.signed(1), c.value(2)));
    function(
        "VALUE rb_ary_delete_at(VALUE array, long index)",
        "Removes and returns an element, or nil.",
        c -> c.types().arrays().removeAt(c.word(0), c.signed(1)));
    function(
        "VALUE rb_ary_clear(VALUE array)",
        "Removes every element.",
        c -> c.types().arrays().clear(c.word(0)));
    function(
        "VALUE rb_ary_cat(VALUE array, const VALUE *values, long count)",
        "Appends values from memory.",
        c -> c.types().arrays().appendAll(c.value(0), c.word(1), c.signed(2)));
    function(
        "VALUE rb_ary_concat(VALUE array, VALUE other)",
        "Appends the elements of another Array.",
        c -> c.types().arrays().concat(c.value(0), c.conversions().array(c.value(1))));
    function(
        "VALUE rb_ary_replace(VALUE array, VALUE other)",
        "Gives an Array the elements of another.",
        c -> {
          RubyArrays arrays = c.types().arrays();
          arrays.checkModifiable(c.value(0));
          long other = c.conversions().array(c.value(1));
          return other == c.word(0) ? other : arrays.concat(arrays.clear(c.word(0)), other);
        });
    function(
        "VALUE rb_ary_resize(VALUE array, long length)",
        "Sets the length, filling any gap with nil.",
        c -> c.types().arrays().setLength(c.value(0), c.signed(1)));
    function(
        "VALUE rb_ary_reverse(VALUE array)",
        "Reverses an Array in place.",
        c -> c.types().arrays().reverse(c.value(0)));
  }
}
