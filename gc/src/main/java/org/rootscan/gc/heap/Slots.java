package org.rootscan.gc.heap;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Memory;

/** Reads and writes the words of objects. It checks addresses, but neither types nor liveness. */
public final class Slots {
  /** Five times this is 1, modulo 2 to the 32. */
  private static final int INVERSE_OF_WORDS_IN_SLOT = 0xcccccccd;

  private final Memory memory;
  private final int wordSize;
  private final int wordShift;
  private @Nullable LongUnaryOperator redirection;

  public Slots(Memory memory) {
    this.memory = memory;
    wordSize = memory.wordSize();
    wordShift = Integer.numberOfTrailingZeros(wordSize);
  }

  public Memory memory() {
    return memory;
  }

  /** Bytes in a slot. */
  public int size() {
    return Field.WORDS_IN_SLOT * wordSize;
  }

  /** Whether an address is a multiple of the slot size. Dividing by a constant is far quicker. */
  public boolean isAligned(long address) {
    return wordSize == Long.BYTES
        ? address % (Field.WORDS_IN_SLOT * Long.BYTES) == 0
        : address % (Field.WORDS_IN_SLOT * Integer.BYTES) == 0;
  }

  /**
   * How many slots an offset is, if it is a whole number of them. Multiplying by the inverse
   * divides a multiple exactly, and turns anything else into a number that is negative or more than
   * memory can hold. So one comparison with a table's length tests range and alignment too.
   *
   * @param wordShift the logarithm of the word size
   */
  public static int index(long offset, int wordShift) {
    return offset == (int) offset
        ? Integer.rotateRight((int) offset * INVERSE_OF_WORDS_IN_SLOT, wordShift)
        : -1;
  }

  public int index(long offset) {
    return index(offset, wordShift);
  }

  /** Zeroes the slot at an address. */
  public void clear(long slot) {
    int at = memory.writableWords(slot, Field.WORDS_IN_SLOT);
    byte[] bytes = memory.bytes();
    Memory.write8(bytes, at, false, 0);
    Memory.write8(bytes, at + 8, false, 0);
    if (wordSize == Long.BYTES) {
      Memory.write8(bytes, at + 16, false, 0);
      Memory.write8(bytes, at + 24, false, 0);
      Memory.write8(bytes, at + 32, false, 0);
    } else {
      Memory.write4(bytes, at + 16, false, 0);
    }
  }

  /** The one place where a VALUE becomes the address of its slot. */
  public long addressOf(long object) {
    return redirection == null ? object : redirection.applyAsLong(object);
  }

  /** Has VALUEs stand for slots in another way than by being their addresses. */
  public void redirect(LongUnaryOperator slotOfValue) {
    redirection = slotOfValue;
  }

  public boolean isRedirected() {
    return redirection != null;
  }

  /** How many slots fit in so many bytes. */
  public int count(long bytes) {
    return (int)
        (wordSize == Long.BYTES
            ? bytes / (Field.WORDS_IN_SLOT * Long.BYTES)
            : bytes / (Field.WORDS_IN_SLOT * Integer.BYTES));
  }

  public long location(long object, Field field) {
    return addressOf(object) + (long) field.word() * wordSize;
  }

  public long get(long object, Field field) {
    return memory.word(location(object, field));
  }

  /** The block that holds the elements of an array that is not shared. */
  public long arrayBuffer(long array) {
    long elements = get(array, Field.RARRAY_ELEMENTS);
    return has(array, Flags.OFFSET)
        ? elements - (memory.word(elements - wordSize) >> 1) * wordSize
        : elements;
  }

  /** Writes a word with no write barrier. */
  public void set(long object, Field field, long word) {
    memory.setWord(location(object, field), word);
  }

  public long flags(long object) {
    return memory.wordAt(memory.readableWords(addressOf(object), 1));
  }

  public void setFlags(long object, long flags) {
    memory.setWord(addressOf(object), flags);
  }

  public boolean has(long object, int flag) {
    return (flags(object) & flag) != 0;
  }

  public void addFlags(long object, long flags) {
    setFlags(object, flags(object) | flags);
  }

  public void removeFlags(long object, long flags) {
    setFlags(object, flags(object) & ~flags);
  }

  /** The type of any VALUE; a fault if its flags hold no known tag. */
  public ObjectType typeOf(long value) {
    return Values.isSpecial(value) ? ObjectType.ofSpecial(value) : typeIn(value, flags(value));
  }

  public ObjectType typeIn(long object, long flags) {
    ObjectType type = ObjectType.inFlags(flags);
    if (type == null) {
      throw broken(object, flags);
    }
    return type;
  }

  Fault broken(long object, long flags) {
    return RuntimeFault.HEAP_CORRUPTION.because(
        "the object at "
            + Quantity.hex(object)
            + " has flags "
            + Quantity.hex(flags)
            + ", which name no type of object; it was overwritten, or is not an object");
  }
}
