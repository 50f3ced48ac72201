package org.rootscan.gc.ruby.types;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** Plain objects, and the instance variables of anything. */
public final class Instances {
  /** Added to an ID, it makes the key under which a class records that variable's inline field. */
  private static final long FIELD_KEY = 1L << 30;

  private final ObjectSpace space;
  private final Slots slots;
  private final Classes classes;
  private final int wordSize;

  Instances(ObjectSpace space, Classes classes) {
    this.space = space;
    this.classes = classes;
    slots = space.slots();
    wordSize = space.memory().wordSize();
  }

  public long create(long klass, long first, long second, long third) {
    return space.newObject(ObjectType.OBJECT, klass, first, second, third);
  }

  public long field(long object, long index) {
    return space.memory().word(fieldLocation(object, index));
  }

  public void setField(long object, long index, long value) {
    long location = fieldLocation(object, index);
    space.write(space.modifiable(object), location, value);
  }

  /** An instance variable, or nil. */
  public long variable(long owner, long id) {
    long index = inlineIndex(owner, id);
    if (index != Values.UNDEF) {
      return field(owner, index >> 1);
    }
    return space
        .tables()
        .lookUp(
            isModule(owner) ? slots.get(owner, Field.RCLASS_IV_TBL) : genericTable(owner),
            id,
            Values.NIL);
  }

  /**
   * The first three variables that a class's instances are given go in their slots, and others in a
   * table.
   */
  public void setVariable(long owner, long id, long value) {
    if (Values.isSpecial(owner) && space.isModern()) {
      throw BuiltinClass.FROZEN_ERROR.raise(
          "can't modify frozen " + classes.nameOf(classes.classOf(owner)));
    }
    space.modifiable(owner);
    if (isModule(owner)) {
      classes.setOwn(owner, Field.RCLASS_IV_TBL, id, value);
      return;
    }
    long klass = classWithFields(owner);
    if (klass != 0 && inlineIndex(owner, id) == Values.UNDEF) {
      long last = classes.own(klass, Field.RCLASS_IV_TBL, FIELD_KEY);
      long next = last == Values.UNDEF ? 0 : (last >> 1) + 1;
      if (next < Field.INLINE_FIELDS) {
        classes.setOwn(space.keep(klass), Field.RCLASS_IV_TBL, FIELD_KEY, Values.fixnum(next));
        classes.setOwn(klass, Field.RCLASS_IV_TBL, FIELD_KEY + id, Values.fixnum(next));
      }
    }
    long index = inlineIndex(owner, id);
    if (index != Values.UNDEF) {
      setField(owner, index >> 1, value);
    } else {
      long entry = space.tables().findOrAdd(space.genericIvars().ensureTableOf(owner), id);
      space.write(owner, space.tables().layout().valueLocation(entry), value);
    }
  }

  private long genericTable(long owner) {
    return Values.isSpecial(owner) || slots.has(owner, Flags.EXIVAR)
        ? space.genericIvars().tableOf(owner)
        : 0;
  }

  /** A variable's field as a Fixnum, or undef. */
  private long inlineIndex(long owner, long id) {
    long klass = classWithFields(owner);
    return klass == 0 ? Values.UNDEF : classes.own(klass, Field.RCLASS_IV_TBL, FIELD_KEY + id);
  }

  private long classWithFields(long owner) {
    return space.typeOf(owner) == ObjectType.OBJECT ? classes.real(classes.classOf(owner)) : 0;
  }

  private boolean isModule(long value) {
    return space.typeOf(value) == ObjectType.CLASS || space.typeOf(value) == ObjectType.MODULE;
  }

  private long fieldLocation(long object, long index) {
    space.expect(object, ObjectType.OBJECT);
    if (index < 0 || index >= Field.INLINE_FIELDS) {
      throw BuiltinClass.INDEX_ERROR.raise("an object has fields 0 to 2, not " + index);
    }
    return slots.location(object, Field.ROBJECT_FIELDS) + index * wordSize;
  }
}
