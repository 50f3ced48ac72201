package org.rootscan.gc.objects;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/** Ruby's arrays: a length, a capacity and a malloc'd buffer of VALUEs. */
public final class Lists {
  public static final int DEFAULT_CAPACITY = 16;

  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final int wordSize;
  private final long klass;

  public Lists(ObjectSpace space, long klass) {
    this.space = space;
    this.klass = klass;
    slots = space.slots();
    memory = space.memory();
    wordSize = memory.wordSize();
  }

  public long create(long capacity) {
    if (capacity < 0) {
      throw RuntimeFault.BAD_ARGUMENT.because("negative array size (or size too big)");
    }
    long array = space.newObject(ObjectType.ARRAY, klass);
    resize(array, Math.max(capacity, 1));
    return array;
  }

  public long length(long array) {
    return slots.get(space.expect(array, ObjectType.ARRAY), Field.RARRAY_LENGTH);
  }

  public long elements(long array) {
    return slots.get(space.expect(array, ObjectType.ARRAY), Field.RARRAY_ELEMENTS);
  }

  /** A negative index counts from the end. Outside the array there is nil. */
  public long get(long array, long index) {
    long length = length(array);
    long position = index < 0 ? index + length : index;
    return position < 0 || position >= length ? Values.NIL : memory.word(location(array, position));
  }

  /** Storing past the end fills the gap with nil. */
  public void set(long array, long index, long value) {
    long length = length(array);
    long position = index < 0 ? index + length : index;
    if (position < 0) {
      throw RuntimeFault.BAD_ARGUMENT.because("index " + index + " out of array");
    }
    long capacity = slots.get(array, Field.RARRAY_AUX);
    if (position >= capacity) {
      resize(array, position + Math.max(capacity / 2, DEFAULT_CAPACITY));
    }
    for (long gap = length; gap <= position; gap++) {
      memory.setWord(location(array, gap), Values.NIL);
    }
    slots.set(array, Field.RARRAY_LENGTH, Math.max(length, position + 1));
    space.write(array, location(array, position), value);
  }

  public long push(long array, long value) {
    set(array, length(array), value);
    return array;
  }

  public long pop(long array) {
    long last = get(array, -1);
    slots.set(array, Field.RARRAY_LENGTH, Math.max(0, length(array) - 1));
    return last;
  }

  public long clear(long array) {
    slots.set(space.expect(array, ObjectType.ARRAY), Field.RARRAY_LENGTH, 0);
    return array;
  }

  private long location(long array, long position) {
    return slots.get(array, Field.RARRAY_ELEMENTS) + position * wordSize;
  }

  private void resize(long array, long capacity) {
    long elements =
        space
            .xmalloc()
            .reallocate(
                slots.get(array, Field.RARRAY_ELEMENTS), Xmalloc.product(capacity, wordSize));
    slots.set(array, Field.RARRAY_ELEMENTS, elements);
    slots.set(array, Field.RARRAY_AUX, capacity);
  }
}
