package org.rootscan.gc.collector.mark;

import java.util.Arrays;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.machine.Memory;

/**
 * A byte for each slot, beside the heap. It is 0 for a free slot, and for memory that is no slot.
 *
 * <p>A byte, unlike a bit, can be written by one thread while another writes its neighbour.
 */
public final class SlotStates {
  /**
   * Marking treats the children of an object with this bit differently, by its {@link MarkRule}.
   */
  public static final int OLD = 1;

  public static final int MARKED = 2;
  public static final int IN_USE = 4;

  /** The bits from this one up are the collector's own. */
  public static final int FIRST_OWN = 8;

  private static final long EACH_BYTE = 0x0101010101010101L;

  /** The multiple of the slot size that index 0 stands for. */
  final long origin;

  /** Replaced when the heap grows, which no mark does. */
  byte[] bytes = {};

  private final int wordShift;

  /** No VALUE of an object may be below the given one. */
  public SlotStates(Slots slots, long lowest) {
    origin = lowest - lowest % slots.size();
    wordShift = Integer.numberOfTrailingZeros(slots.memory().wordSize());
  }

  private int indexOf(long slot) {
    return Slots.index(slot - origin, wordShift);
  }

  /** Makes room for the slots before one. */
  public void cover(long endSlot) {
    if (indexOf(endSlot) > bytes.length) {
      grow(indexOf(endSlot));
    }
  }

  /** The state of any word, which is 0 unless it is exactly the VALUE of an object. */
  public int of(long word) {
    int index = indexOf(word);
    return index >= 0 && index < bytes.length ? bytes[index] & 0xff : 0;
  }

  public boolean has(long word, int bit) {
    return (of(word) & bit) != 0;
  }

  public void set(long slot, int state) {
    bytes[indexOf(slot)] = (byte) state;
  }

  /** Notes a new object, making room for its state if there is none. */
  public void add(long slot) {
    int index = indexOf(slot);
    if (index >= bytes.length) {
      grow(index + 1);
    }
    bytes[index] = IN_USE;
  }

  private void grow(int needed) {
    bytes = Arrays.copyOf(bytes, Math.max(needed, bytes.length + bytes.length / 4));
  }

  /** Clears some bits of every state. */
  public void clear(int bits) {
    clear(0, bytes.length, bits);
  }

  /** Clears some bits in the states of a run of slots. */
  public void clear(long start, long end, int bits) {
    clear(indexOf(start), indexOf(end), bits);
  }

  private void clear(int from, int to, int bits) {
    long kept = ~(bits * EACH_BYTE);
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      Memory.write8(bytes, at, false, Memory.read8(bytes, at, false) & kept);
    }
    for (; at < to; at++) {
      bytes[at] &= (byte) kept;
    }
  }

  /** How many of a run of slots have both of two bits, which may be the same. */
  public int count(long start, long end, int bit, int other) {
    int shift = Integer.numberOfTrailingZeros(bit);
    int otherShift = Integer.numberOfTrailingZeros(other);
    int count = 0;
    int at = indexOf(start);
    int to = indexOf(end);
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long eight = Memory.read8(bytes, at, false);
      count += Long.bitCount((eight >>> shift) & (eight >>> otherShift) & EACH_BYTE);
    }
    for (; at < to; at++) {
      count += (bytes[at] >>> shift) & (bytes[at] >>> otherShift) & 1;
    }
    return count;
  }
}
