package org.rootscan.gc.runtime;

import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Values;

/** Plain objects, numbers and what any VALUE has. */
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
        c -> c.world().instances().field(c.word(0), c.signed(1)));
    procedure(
        "void rs_set_field(VALUE object, long index, VALUE value)",
        "Sets field 0, 1 or 2.",
        c -> c.world().instances().setField(c.word(0), c.signed(1), c.value(2)));
    function(
        "VALUE rb_newobj(void)",
        "A zeroed slot, which counts as free until its flags are set. Its words are then the"
            + " program's to write.",
        c -> {
          long slot = c.space().newSlot();
          c.space().collector().unprotect(slot);
          return slot;
        });
    function(
        "int rb_type(VALUE value)",
        "The T_ constant of any value.",
        c -> c.space().typeOf(c.word(0)).tag());
    procedure(
        "void rb_check_type(VALUE value, int type)",
        "Raises TypeError unless the value has this T_ constant.",
        c -> {
          ObjectType type = ObjectType.inFlags(c.word(1));
          if (type == null || type.tag() != c.integer(1)) {
            throw RuntimeFault.BAD_ARGUMENT.because(c.integer(1) + " is not a T_ constant");
          }
          c.space().expect(c.word(0), type);
        });
    alias("Check_Type");
    function(
        "VALUE rb_obj_freeze(VALUE object)",
        "Makes changes to it raise FrozenError.",
        c -> {
          if (!Values.isSpecial(c.value(0))) {
            c.space().slots().addFlags(c.word(0), Flags.FREEZE);
          }
          return c.word(0);
        });
    function(
        "VALUE rb_float_new(double value)",
        "A Float.",
        c -> c.world().numbers().newFloat(c.real(0)));
    function(
        "double rb_float_value(VALUE number)",
        "A Float's value.",
        c -> c.returnReal(c.world().numbers().floatValue(c.word(0))));
    alias("RFLOAT_VALUE");
    function(
        "double rb_num2dbl(VALUE number)",
        "Any number as a double.",
        c -> c.returnReal(c.world().numbers().toDouble(c.word(0))));
    function(
        "VALUE rb_int2inum(long number)",
        "A Fixnum if it fits, else a Bignum.",
        c -> c.world().numbers().integer(c.signed(0)));
    function(
        "VALUE rb_uint2inum(unsigned long number)",
        "Likewise, for an unsigned number.",
        c -> c.world().numbers().unsigned(c.word(0)));
    function(
        "VALUE rb_int2big(long number)",
        "A Bignum, however small.",
        c -> c.world().numbers().bignum(c.signed(0) >= 0, Math.abs(c.signed(0))));
    function(
        "VALUE rb_big_new(long digits, int positive)",
        "A Bignum of so many 32-bit digits, all zero.",
        c -> c.world().numbers().withDigits(c.integer(1) != 0, c.signed(0)));
    function(
        "long rb_num2long(VALUE number)",
        "Any number as a long; RangeError if it does not fit.",
        c -> c.world().numbers().toWord(c.word(0), false));
    alias("rb_big2long");
    function(
        "unsigned long rb_num2ulong(VALUE number)",
        "Likewise, as an unsigned long.",
        c -> c.world().numbers().toWord(c.word(0), true));
  }
}
