package org.rootscan.gc.objects;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.machine.Memory;

/** Strings: a length, a capacity and a malloc'd buffer that always ends in a zero byte. */
public final class Strings {
  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final long klass;

  public Strings(ObjectSpace space, long klass) {
    this.space = space;
    this.klass = klass;
    slots = space.slots();
    memory = space.memory();
  }

  /** Copies bytes from guest memory, after allocating as Ruby does; from address 0, zeros. */
  public long create(long source, long length) {
    if (length < 0) {
      throw RuntimeFault.BAD_ARGUMENT.because("negative string size (or size too big)");
    }
    long string = space.newObject(ObjectType.STRING, klass);
    long bytes = space.xmalloc().allocate(length + 1);
    slots.set(string, Field.RSTRING_BYTES, bytes);
    slots.set(string, Field.RSTRING_AUX, length);
    if (source == 0) {
      memory.fill(bytes, length, 0);
    } else {
      memory.copy(bytes, source, length);
    }
    setLength(string, length);
    return string;
  }

  public long length(long string) {
    return slots.get(space.expect(string, ObjectType.STRING), Field.RSTRING_LENGTH);
  }

  public long bytes(long string) {
    return slots.get(space.expect(string, ObjectType.STRING), Field.RSTRING_BYTES);
  }

  /** Appends bytes from guest memory, which may be the string's own. */
  public long append(long string, long source, long count) {
    if (count < 0) {
      throw RuntimeFault.BAD_ARGUMENT.because("negative string size (or size too big)");
    }
    long length = length(string);
    long ownOffset = source - bytes(string);
    reserve(string, length + count);
    long bytes = bytes(string);
    memory.copy(
        bytes + length, ownOffset >= 0 && ownOffset <= length ? bytes + ownOffset : source, count);
    setLength(string, length + count);
    return string;
  }

  private void reserve(long string, long needed) {
    long capacity = slots.get(string, Field.RSTRING_AUX);
    if (needed < 0 || needed > capacity) {
      capacity = needed < 0 ? Long.MAX_VALUE - 1 : Math.max(needed, 2 * (capacity + 1));
      slots.set(
          string, Field.RSTRING_BYTES, space.xmalloc().reallocate(bytes(string), capacity + 1));
      slots.set(string, Field.RSTRING_AUX, capacity);
    }
  }

  private void setLength(long string, long length) {
    slots.set(string, Field.RSTRING_LENGTH, length);
    memory.store(slots.get(string, Field.RSTRING_BYTES) + length, 1, 0);
  }
}
