package org.rootscan.gc.ruby.api;

import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;

/** Plain objects, and what any VALUE has. */
final class ObjectFunctions extends ExportGroup<RubyCall> {

  ObjectFunctions() {
    super("Objects", "rootscan.h");
    function(
        "VALUE rs_object_new(VALUE first, VALUE second, VALUE third)",
        "An Object with these three fields.",
        c -> c.types().newObject(c.value(0), c.value(1), c.value(2)));
    function(
        "VALUE rs_field(VALUE object, long index)",
        "Field 0, 1 or 2 of an Object.",
        c -> c.types().instances().field(c.word(0), c.signed(1)));
    procedure(
        "void rs_set_field(VALUE object, long index, VALUE value)",
        "Sets field 0, 1 or 2.",
        c -> c.types().instances().setField(c.word(0), c.signed(1), c.value(2)));

    declaredIn("rootscan/functions.h");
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
        "Raises TypeError unless the value has this T_ constant. Typed data does not pass for"
            + " T_DATA.",
        c -> {
          ObjectType type = ObjectType.inFlags(c.word(1));
          if (type == null || type.tag() != c.integer(1)) {
            throw RuntimeFault.BAD_ARGUMENT.because(c.integer(1) + " is not a T_ constant");
          }
          c.space().expect(c.word(0), type);
          if (type == ObjectType.DATA) {
            c.space().wrapped().expectUntyped(c.word(0));
          }
        });
    alias("Check_Type", "rb_check_type");
    function(
        "VALUE rb_obj_freeze(VALUE object)",
        "Makes changes to an object raise FrozenError.",
        c -> {
          if (!Values.isSpecial(c.value(0))) {
            c.space().slots().addFlags(c.word(0), Flags.FREEZE);
          }
          return c.word(0);
        });
    function(
        "VALUE rb_obj_frozen_p(VALUE value)",
        "Whether a value is frozen, as every one without a slot is.",
        c ->
            Values.bool(
                Values.isSpecial(c.value(0)) || c.space().slots().has(c.word(0), Flags.FREEZE)));
    procedure(
        "void rb_check_frozen(VALUE value)",
        "Raises FrozenError if a value is frozen.",
        c -> {
          if (Values.isSpecial(c.value(0))) {
            throw BuiltinClass.FROZEN_ERROR.raise("can't modify frozen " + c.className(c.word(0)));
          }
          c.space().modifiable(c.word(0));
        });
  }
}
