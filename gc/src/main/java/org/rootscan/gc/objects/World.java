package org.rootscan.gc.objects;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;

/** The built-in types of one running program. Making it makes their classes. */
public final class World {
  private final ObjectSpace space;
  private final long objectClass;
  private final long floatClass;
  private final Strings strings;
  private final Lists arrays;

  public World(ObjectSpace space) {
    this.space = space;
    objectClass = newClass(space);
    floatClass = newClass(space);
    strings = new Strings(space, newClass(space));
    arrays = new Lists(space, newClass(space));
  }

  private static long newClass(ObjectSpace space) {
    long klass = space.newObject(ObjectType.CLASS, 0);
    space.roots().addClass(klass);
    return klass;
  }

  public Strings strings() {
    return strings;
  }

  public Lists arrays() {
    return arrays;
  }

  public long newObject(long first, long second, long third) {
    long object = space.newObject(ObjectType.OBJECT, objectClass);
    long fields = space.slots().location(object, Field.ROBJECT_FIELDS);
    int wordSize = space.memory().wordSize();
    space.write(object, fields, first);
    space.write(object, fields + wordSize, second);
    space.write(object, fields + 2L * wordSize, third);
    return object;
  }

  public long field(long object, long index) {
    return space.memory().word(fieldLocation(object, index));
  }

  public void setField(long object, long index, long value) {
    space.write(object, fieldLocation(object, index), value);
  }

  private long fieldLocation(long object, long index) {
    space.expect(object, ObjectType.OBJECT);
    if (index < 0 || index >= Field.INLINE_FIELDS) {
      throw RuntimeFault.BAD_ARGUMENT.because("an object has fields 0 to 2, not " + index);
    }
    return space.slots().location(object, Field.ROBJECT_FIELDS) + index * space.memory().wordSize();
  }

  public long newFloat(double value) {
    long object = space.newObject(ObjectType.FLOAT, floatClass);
    space
        .memory()
        .store(
            space.slots().location(object, Field.RFLOAT_DOUBLE),
            Double.BYTES,
            Double.doubleToLongBits(value));
    return object;
  }

  public double floatValue(long object) {
    long location =
        space.slots().location(space.expect(object, ObjectType.FLOAT), Field.RFLOAT_DOUBLE);
    return Double.longBitsToDouble(space.memory().load(location, Double.BYTES));
  }
}
