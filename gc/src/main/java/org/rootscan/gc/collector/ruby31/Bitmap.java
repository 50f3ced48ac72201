package org.rootscan.gc.collector.ruby31;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.rootscan.gc.heap.Slots;

/**
 * One bit for each slot, beside the heap.
 *
 * <p>A slot's bit is its offset in memory divided by the largest power of two that a slot holds.
 * Some bits go unused, and in return finding one takes a shift, and neither a division nor a page's
 * descriptor.
 */
final class Bitmap {
  // The powers of two for slots of 40 bytes and of 20.
  private static final int WIDE_SHIFT = 5;
  private static final int NARROW_SHIFT = 4;

  private long[] words = {};

  private final int shift;
  private final long origin;
  private final int slotSize;

  Bitmap(Slots slots) {
    origin = slots.memory().base();
    slotSize = slots.size();
    shift = slots.memory().wordSize() == Long.BYTES ? WIDE_SHIFT : NARROW_SHIFT;
  }

  void cover(long end) {
    int needed = wordOf(end);
    if (needed > words.length) {
      words = Arrays.copyOf(words, Math.max(needed, words.length + words.length / 4));
    }
  }

  private int wordOf(long address) {
    return (int) ((address - origin) >>> (shift + 6));
  }

  boolean get(long slot) {
    return (words[wordOf(slot)] & bit(slot)) != 0;
  }

  void set(long slot) {
    words[wordOf(slot)] |= bit(slot);
  }

  void clear(long slot) {
    words[wordOf(slot)] &= ~bit(slot);
  }

  void clearAll() {
    Arrays.fill(words, 0);
  }

  /** Clears every bit, and gives the slots that had theirs, in the order of addresses. */
  void drain(LongConsumer action) {
    for (int word = 0; word < words.length; word++) {
      for (; words[word] != 0; words[word] &= words[word] - 1) {
        long lowest =
            origin + (((long) word * Long.SIZE + Long.numberOfTrailingZeros(words[word])) << shift);
        action.accept((lowest + slotSize - 1) / slotSize * slotSize);
      }
    }
  }

  private long bit(long slot) {
    return 1L << ((slot - origin) >>> shift);
  }
}
