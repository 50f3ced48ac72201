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
  static final int WIDE_SHIFT = 5;
  static final int NARROW_SHIFT = 4;

  /** Open, for the mark loop. It is replaced when the heap grows, which no mark does. */
  long[] words = {};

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

  int wordOf(long address) {
    return (int) ((address - origin) >>> (shift + 6));
  }

  /** Whether any word, which may be rubbish, has a bit. */
  boolean covers(long address) {
    return (address - origin) >>> (shift + 6) < words.length;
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

  long count() {
    long count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    return count;
  }

  void clearAll() {
    Arrays.fill(words, 0);
  }

  /** Gives the slots whose bits are set in a value for one of the words. */
  void forEach(int word, long bits, LongConsumer action) {
    for (long left = bits; left != 0; left &= left - 1) {
      long lowest =
          origin + (((long) word * Long.SIZE + Long.numberOfTrailingZeros(left)) << shift);
      action.accept((lowest + slotSize - 1) / slotSize * slotSize);
    }
  }

  private long bit(long slot) {
    return 1L << ((slot - origin) >>> shift);
  }
}
