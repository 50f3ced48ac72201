package org.rootscan.gc.ruby.types;

import java.util.List;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/**
 * Strings: a length and a malloc'd buffer that always ends in a zero byte. A shared string points
 * into the buffer of a frozen one, and takes a copy when it is changed.
 */
public final class Strings {
  private static final int MOST_SPARE = 1024;

  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final long klass;

  Strings(ObjectSpace space, long klass) {
    this.space = space;
    this.klass = klass;
    slots = space.slots();
    memory = space.memory();
  }

  /**
   * The longest that Ruby 3.1 keeps in the slot, or -1 where that is not modelled. Here such a
   * String has a buffer of just that capacity.
   */
  private int mostEmbedded() {
    return space.supervision().embedsShortContents() ? 3 * memory.wordSize() - 1 : -1;
  }

  /** Copies bytes from guest memory, after allocating as Ruby does; from address 0, zeros. */
  public long create(long source, long length) {
    long string = withCapacity(length);
    if (source == 0) {
      memory.fill(bytes(string), length, 0);
    } else {
      memory.copy(bytes(string), source, length);
    }
    setLength(string, length);
    return string;
  }

  public long create(byte[] content) {
    long string = create(0, content.length);
    memory.writeBytes(bytes(string), content);
    return string;
  }

  public long withCapacity(long wanted) {
    checkSize(wanted);
    long capacity = Math.max(wanted, mostEmbedded());
    long string = space.newObject(ObjectType.STRING, klass);
    slots.set(string, Field.RSTRING_BYTES, space.xmalloc().allocate(capacity + 1));
    slots.set(string, Field.RSTRING_AUX, capacity);
    setLength(string, 0);
    return string;
  }

  public long length(long string) {
    return slots.get(space.expect(string, ObjectType.STRING), Field.RSTRING_LENGTH);
  }

  public long bytes(long string) {
    return slots.get(space.expect(string, ObjectType.STRING), Field.RSTRING_BYTES);
  }

  /** Whether Ruby 3.1 would have a String's bytes in its slot. */
  public boolean isEmbedded(long string) {
    return !slots.has(string, Flags.SHARED | Flags.ASSOCIATED)
        && slots.get(string, Field.RSTRING_AUX) <= mostEmbedded();
  }

  /** Whether its class is String itself. */
  public boolean isPlain(long string) {
    return slots.get(string, Field.RBASIC_KLASS) == klass;
  }

  public byte[] content(long string) {
    return memory.readBytes(bytes(string), length(string));
  }

  /** Appends bytes from guest memory, which may be the string's own. */
  public long append(long string, long source, long count) {
    checkSize(count);
    long length = length(string);
    long ownOffset = source - bytes(string);
    reserve(string, length + count);
    long bytes = bytes(string);
    memory.copy(
        bytes + length, ownOffset >= 0 && ownOffset <= length ? bytes + ownOffset : source, count);
    setLength(string, length + count);
    return string;
  }

  /** New bytes are left as malloc gave them. */
  public long resize(long string, long length) {
    checkSize(length);
    reserve(string, length);
    setLength(string, length);
    return string;
  }

  /**
   * Gives up room as Ruby 3.1 does: if the bytes fit in the slot, or leave more spare than they
   * take or than a kilobyte.
   */
  public long shrink(long string) {
    long length = length(string);
    long spare = slots.get(string, Field.RSTRING_AUX) - length;
    if (mostEmbedded() > 0
        && !slots.has(string, Flags.SHARED | Flags.ASSOCIATED)
        && !isEmbedded(string)
        && (length <= mostEmbedded() || spare > Math.min(length, MOST_SPARE))) {
      long capacity = Math.max(length, mostEmbedded());
      slots.set(
          string, Field.RSTRING_BYTES, space.xmalloc().reallocate(bytes(string), capacity + 1));
      slots.set(string, Field.RSTRING_AUX, capacity);
    }
    return string;
  }

  /** Makes room for so many bytes in all. */
  public void expand(long string, long capacity) {
    checkSize(capacity);
    reserve(string, capacity);
  }

  /** Gives a string a buffer of its own, so that it can be written. */
  public void modify(long string) {
    long length = length(string);
    if (slots.has(space.modifiable(string), Flags.SHARED)) {
      long capacity = Math.max(length, mostEmbedded());
      long own = space.xmalloc().allocate(capacity + 1);
      memory.copy(own, bytes(string), length);
      space.erase(string, slots.location(string, Field.RSTRING_AUX), 1);
      slots.removeFlags(string, Flags.SHARED);
      slots.set(string, Field.RSTRING_BYTES, own);
      slots.set(string, Field.RSTRING_AUX, capacity);
      setLength(string, length);
    }
    space.hooks().probe().modifying(slots.get(string, Field.RSTRING_BYTES));
  }

  /**
   * A frozen string with the same content. If it can, it takes over the buffer, which the original
   * then shares.
   */
  public long frozen(long string) {
    long length = length(string);
    if (slots.has(string, Flags.FREEZE)) {
      return string;
    }
    long copy;
    if (length <= mostEmbedded() || slots.has(string, Flags.SHARED | Flags.ASSOCIATED)) {
      copy = slots.has(string, Flags.SHARED) ? tail(string, 0) : create(bytes(string), length);
    } else {
      copy = space.newObject(ObjectType.STRING, klass);
      for (Field field : List.of(Field.RSTRING_LENGTH, Field.RSTRING_BYTES, Field.RSTRING_AUX)) {
        slots.set(copy, field, slots.get(string, field));
      }
      share(string, copy);
    }
    slots.addFlags(copy, Flags.FREEZE);
    return copy;
  }

  /** A new string that shares another's bytes from an offset to the end. */
  public long tail(long string, long offset) {
    long length = length(string);
    if (length - offset <= mostEmbedded()) {
      return create(bytes(string) + offset, length - offset);
    }
    long owner =
        slots.has(string, Flags.SHARED) ? slots.get(string, Field.RSTRING_AUX) : frozen(string);
    space.keep(owner);
    long view = space.newObject(ObjectType.STRING, klass);
    slots.set(view, Field.RSTRING_LENGTH, length - offset);
    slots.set(view, Field.RSTRING_BYTES, bytes(owner) + length(owner) - (length - offset));
    share(view, owner);
    return view;
  }

  /**
   * A part that reaches the end is shared, and any other is copied. Nil if it starts outside the
   * string.
   */
  public long substring(long string, long from, long count) {
    long length = length(string);
    long start = from < 0 ? from + length : from;
    if (count < 0 || start < 0 || start > length) {
      return Values.NIL;
    }
    return count >= length - start ? tail(string, start) : create(bytes(string) + start, count);
  }

  /** Has a string keep an object alive, in the word that held its capacity. */
  public void associate(long string, long object) {
    modify(string);
    long aux = slots.location(string, Field.RSTRING_AUX);
    space.erase(string, aux, slots.has(string, Flags.ASSOCIATED) ? 1 : 0);
    slots.addFlags(string, Flags.ASSOCIATED);
    space.initialise(string, aux, object);
  }

  public long associated(long string) {
    return slots.has(space.expect(string, ObjectType.STRING), Flags.ASSOCIATED)
        ? slots.get(string, Field.RSTRING_AUX)
        : Values.FALSE;
  }

  private void share(long string, long owner) {
    slots.addFlags(string, Flags.SHARED);
    space.initialise(string, slots.location(string, Field.RSTRING_AUX), owner);
  }

  private void reserve(long string, long needed) {
    modify(string);
    boolean hasCapacity = !slots.has(string, Flags.ASSOCIATED);
    long capacity = hasCapacity ? slots.get(string, Field.RSTRING_AUX) : length(string);
    if (needed > capacity) {
      capacity = hasCapacity ? Math.max(needed, 2 * (capacity + 1)) : needed;
      slots.set(
          string, Field.RSTRING_BYTES, space.xmalloc().reallocate(bytes(string), capacity + 1));
      if (hasCapacity) {
        slots.set(string, Field.RSTRING_AUX, capacity);
      }
    }
  }

  private void setLength(long string, long length) {
    slots.set(string, Field.RSTRING_LENGTH, length);
    memory.store(slots.get(string, Field.RSTRING_BYTES) + length, 1, 0);
  }

  private static void checkSize(long size) {
    if (size < 0 || size > Long.MAX_VALUE / 4) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("negative string size (or size too big)");
    }
  }
}
