package org.rootscan.gc.runtime;

/** Plain objects and floats. */
final class ObjectChapter extends Chapter {
  ObjectChapter() {
    super("Objects and numbers");
    function(
        "VALUE rs_object_new(VALUE first, VALUE second, VALUE third)",
        "An Object with these three fields.",
        c -> c.world().newObject(c.value(0), c.value(1), c.value(2)));
    function(
        "VALUE rs_field(VALUE object, long index)",
        "Field 0, 1 or 2 of an Object.",
        c -> c.world().field(c.word(0), c.signed(1)));
    procedure(
        "void rs_set_field(VALUE object, long index, VALUE value)",
        "Sets field 0, 1 or 2.",
        c -> c.world().setField(c.word(0), c.signed(1), c.value(2)));
    function(
        "int rb_type(VALUE value)",
        "The T_ constant of any value.",
        c -> c.space().typeOf(c.word(0)).tag());
    function("VALUE rb_float_new(double value)", "A Float.", c -> c.world().newFloat(c.real(0)));
    function(
        "double rb_float_value(VALUE number)",
        "A Float's value.",
        c -> c.returnReal(c.world().floatValue(c.word(0))));
    alias("RFLOAT_VALUE");
  }
}
