package org.rootscan.gc.ruby.types;

import java.util.List;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/**
 * Ruby's arrays: a length and a malloc'd buffer of VALUEs. A shared array points into the buffer of
 * a hidden, frozen one, and takes a copy when it is changed. A long array may have room before its
 * elements as well as after, so that both ends are cheap to change.
 */
public final class RubyArrays {
  private static final int DEFAULT_CAPACITY = 16;

  /**
   * The most elements that Ruby 3.1 keeps in the slot. Here such an Array has a buffer of just that
   * capacity.
   */
  private static final int MOST_EMBEDDED = 3;

  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;
  private final int wordSize;
  private final long klass;

  RubyArrays(ObjectSpace space, long klass) {
    this.space = space;
    this.klass = klass;
    slots = space.slots();
    memory = space.memory();
    wordSize = memory.wordSize();
  }

  /** An empty one, with the room that {@code rb_ary_new} gives. */
  public long create() {
    return create(embeds() ? 0 : DEFAULT_CAPACITY);
  }

  private boolean embeds() {
    return space.supervision().embedsShortContents();
  }

  /** Whether Ruby 3.1 would have an Array's elements in its slot. */
  public boolean isEmbedded(long array) {
    return embeds()
        && !slots.has(array, Flags.SHARED | Flags.OFFSET)
        && capacity(array) <= MOST_EMBEDDED;
  }

  public long create(long capacity) {
    if (capacity < 0 || capacity > mostElements()) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("negative array size (or size too big)");
    }
    long array = space.newObject(ObjectType.ARRAY, klass);
    resize(array, Math.max(capacity, embeds() ? MOST_EMBEDDED : 1));
    return array;
  }

  /** An array of values that the caller is keeping alive. */
  public long of(long... values) {
    long array = create(values.length);
    for (long value : values) {
      push(array, value);
    }
    return array;
  }

  /** Copies VALUEs from guest memory, after allocating as Ruby does. */
  public long copyOf(long source, long count) {
    long array = create(count);
    memory.offsetOf(source, count * wordSize);
    for (long i = 0; i < count; i++) {
      long value = memory.word(source + i * wordSize);
      space.typeOf(value);
      push(array, value);
    }
    return array;
  }

  public long length(long array) {
    return slots.get(space.expect(array, ObjectType.ARRAY), Field.RARRAY_LENGTH);
  }

  public long elements(long array) {
    return slots.get(space.expect(array, ObjectType.ARRAY), Field.RARRAY_ELEMENTS);
  }

  /** The elements, for the program to write without a barrier. */
  public long expose(long array) {
    long elements = elements(array);
    if (slots.has(array, Flags.SHARED)) {
      space
          .collector()
          .unprotect(space.expect(slots.get(array, Field.RARRAY_AUX), ObjectType.ARRAY));
    }
    space.collector().unprotect(array);
    return elements;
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
      throw BuiltinClass.INDEX_ERROR.raise("index " + index + " out of array");
    }
    if (position >= mostElements()) {
      throw BuiltinClass.INDEX_ERROR.raise("index " + index + " too big");
    }
    modify(array);
    if (position >= capacity(array)) {
      makeRoomAfter(array, position);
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

  /** Appends VALUEs from guest memory. */
  public long appendAll(long array, long source, long count) {
    checkModifiable(array);
    for (long i = 0; i < count; i++) {
      // A push may collect, and the checker must see that the source is used after that.
      memory.offsetOf(source, (i + 1) * wordSize);
      long value = memory.word(source + i * wordSize);
      space.typeOf(value);
      pushKept(array, value);
    }
    return array;
  }

  /** Appends the elements that another array, or the same one, has now. */
  public long concat(long array, long other) {
    space.expect(array, ObjectType.ARRAY);
    for (long i = 0, count = length(other); i < count; i++) {
      pushKept(array, get(other, i));
    }
    return array;
  }

  /** Pushing may collect, and a value that is only in a Java local could move meanwhile. */
  private void pushKept(long array, long value) {
    push(array, space.keep(value));
    space.calls().pop();
  }

  /** Drops elements from the end, or adds nils. */
  public long setLength(long array, long length) {
    checkModifiable(array);
    if (length < 0) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("negative array size (or size too big)");
    }
    if (length < length(array)) {
      shorten(array, length);
    } else if (length > length(array)) {
      set(array, length - 1, Values.NIL);
    }
    return array;
  }

  public long reverse(long array) {
    modify(array);
    for (long low = 0, high = length(array) - 1; low < high; low++, high--) {
      long first = get(array, low);
      set(array, low, get(array, high));
      set(array, high, first);
    }
    return array;
  }

  public long prepend(long array, long value) {
    long length = length(array);
    modify(array);
    if (length < DEFAULT_CAPACITY && roomBefore(array) == 0) {
      push(array, Values.NIL);
      memory.copy(location(array, 1), location(array, 0), length * wordSize);
    } else {
      if (roomBefore(array) == 0) {
        if (capacity(array) < 2 * length) {
          resize(array, 2 * length);
        }
        slide(array, length / 2);
      }
      moveStart(array, -1);
      slots.set(array, Field.RARRAY_LENGTH, length + 1);
    }
    space.initialise(array, location(array, 0), value);
    return array;
  }

  /** Removes and returns the first element; nil if there is none. */
  public long shift(long array) {
    long length = length(array);
    if (length <= DEFAULT_CAPACITY) {
      return removeAt(space.modifiable(array), 0);
    }
    long first = get(space.modifiable(array), 0);
    if (slots.has(array, Flags.SHARED)) {
      slots.set(array, Field.RARRAY_ELEMENTS, location(array, 1));
    } else {
      space.erase(array, location(array, 0), 1);
      moveStart(array, 1);
    }
    slots.set(array, Field.RARRAY_LENGTH, length - 1);
    return first;
  }

  public long pop(long array) {
    long last = get(array, -1);
    shorten(space.modifiable(array), Math.max(0, length(array) - 1));
    return last;
  }

  /** Removes and returns an element; nil if there is none there. */
  public long removeAt(long array, long index) {
    long length = length(array);
    long position = index < 0 ? index + length : index;
    if (position < 0 || position >= length) {
      return Values.NIL;
    }
    modify(array);
    long removed = get(array, position);
    space.erase(array, location(array, position), 1);
    memory.copy(
        location(array, position),
        location(array, position + 1),
        (length - position - 1) * wordSize);
    slots.set(array, Field.RARRAY_LENGTH, length - 1);
    return removed;
  }

  public long clear(long array) {
    modify(array);
    shorten(array, 0);
    return array;
  }

  /** A new array that shares a run of another's elements. Nil if it starts outside the array. */
  public long slice(long array, long start, long count) {
    long length = length(array);
    if (start < 0 || start > length || count < 0) {
      return Values.NIL;
    }
    if (embeds() && Math.min(count, length - start) <= MOST_EMBEDDED) {
      return copyOf(location(array, start), Math.min(count, length - start));
    }
    if (!slots.has(array, Flags.SHARED)) {
      long owner = space.newObject(ObjectType.ARRAY, 0);
      // The program may hold a pointer to these elements, from RARRAY_PTR.
      space.collector().unprotect(owner);
      space.erase(array, location(array, 0), length);
      for (Field field : List.of(Field.RARRAY_LENGTH, Field.RARRAY_AUX, Field.RARRAY_ELEMENTS)) {
        slots.set(owner, field, slots.get(array, field));
      }
      slots.addFlags(owner, Flags.FREEZE | (slots.flags(array) & Flags.OFFSET));
      slots.removeFlags(array, Flags.OFFSET);
      share(array, owner);
    }
    long view = space.newObject(ObjectType.ARRAY, klass);
    slots.set(view, Field.RARRAY_LENGTH, Math.min(count, length - start));
    slots.set(view, Field.RARRAY_ELEMENTS, location(array, start));
    share(view, slots.get(array, Field.RARRAY_AUX));
    return view;
  }

  public void checkModifiable(long array) {
    space.modifiable(space.expect(array, ObjectType.ARRAY));
  }

  private long mostElements() {
    return (memory.spec().wordMask() >>> 1) / wordSize;
  }

  /** How many elements there is room for, from the first on. */
  private long capacity(long array) {
    return slots.get(array, Field.RARRAY_AUX);
  }

  private long roomBefore(long array) {
    return (location(array, 0) - slots.arrayBuffer(array)) / wordSize;
  }

  /** Room at the start is used first. Either way enough is left to pay for the copying. */
  private void makeRoomAfter(long array, long position) {
    long reclaimed = roomBefore(array);
    if (reclaimed > 0) {
      slide(array, -reclaimed);
    }

    if (position >= capacity(array) || reclaimed < position / 2) {
      resize(
          array,
          Math.max(capacity(array), position + Math.max(capacity(array) / 2, DEFAULT_CAPACITY)));
    }
  }

  /** Moves the elements up their buffer, or down. */
  private void slide(long array, long by) {
    long before = roomBefore(array) + by;
    memory.copy(location(array, by), location(array, 0), length(array) * wordSize);
    setStart(array, by, before);
  }

  /** Has the array start at another word of its buffer. */
  private void moveStart(long array, long by) {
    setStart(array, by, roomBefore(array) + by);
  }

  private void setStart(long array, long by, long roomBefore) {
    slots.set(array, Field.RARRAY_ELEMENTS, location(array, by));
    slots.set(array, Field.RARRAY_AUX, capacity(array) - by);
    if (roomBefore == 0) {
      slots.removeFlags(array, Flags.OFFSET);
    } else {
      slots.addFlags(array, Flags.OFFSET);
      memory.setWord(location(array, -1), Values.fixnum(roomBefore));
    }
  }

  private void share(long array, long owner) {
    slots.addFlags(array, Flags.SHARED);
    space.initialise(array, slots.location(array, Field.RARRAY_AUX), owner);
  }

  /** A shared array's elements are its owner's references, and not its own. */
  private void shorten(long array, long length) {
    space.erase(
        array,
        location(array, length),
        slots.has(array, Flags.SHARED) ? 0 : length(array) - length);
    slots.set(array, Field.RARRAY_LENGTH, length);
  }

  private void modify(long array) {
    long length = length(array);
    if (slots.has(space.modifiable(array), Flags.SHARED)) {
      long own = space.xmalloc().allocate(CHeap.product(length, wordSize));
      long shared = elements(array);
      space.erase(array, slots.location(array, Field.RARRAY_AUX), 1);
      slots.removeFlags(array, Flags.SHARED);
      slots.set(array, Field.RARRAY_AUX, length);
      slots.set(array, Field.RARRAY_ELEMENTS, own);
      for (long i = 0; i < length; i++) {
        space.initialise(array, location(array, i), memory.word(shared + i * wordSize));
      }
    }
  }

  private long location(long array, long position) {
    return slots.get(array, Field.RARRAY_ELEMENTS) + position * wordSize;
  }

  /** For an array with no room before its elements. */
  private void resize(long array, long capacity) {
    long elements =
        space
            .xmalloc()
            .reallocate(slots.get(array, Field.RARRAY_ELEMENTS), CHeap.product(capacity, wordSize));
    slots.set(array, Field.RARRAY_ELEMENTS, elements);
    slots.set(array, Field.RARRAY_AUX, capacity);
  }
}
