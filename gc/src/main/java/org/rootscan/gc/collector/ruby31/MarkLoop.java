package org.rootscan.gc.collector.ruby31;

import java.util.Arrays;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/**
 * The mark stack, and the loop that empties it when marking is not incremental.
 *
 * <p>Most of a large heap is old, and marking an old object is one bit and one push. This loop does
 * that on raw arrays, and leaves anything else to the {@link Marker}: young objects, and types with
 * more than their own slot.
 *
 * <p>Depth first is fastest while each object lies near the last, because the processor prefetches.
 * When they are scattered each costs a cache miss, and Java cannot prefetch; so the loop then takes
 * a batch and loads a word from each before looking at any, which overlaps the misses. It keeps
 * sampling to see which suits.
 */
final class MarkLoop {
  private static final int SAMPLE = 256;
  private static final int BATCH = 32;
  private static final int BATCHES_BETWEEN_SAMPLES = 512;
  private static final int NEAR_BYTES = 4096;

  private final Memory memory;
  private final Bits bits;
  private final Marker marker;
  private final long base;
  private final int wordSize;
  private final boolean bigEndian;

  /** From an offset in memory to an offset from the bitmaps' origin. */
  private final int skew;

  private final int shift;
  private final int[] batch = new int[BATCH];

  /** Offsets in memory, which take half the room of addresses. */
  private int[] stack = new int[512];

  private int depth;
  private long popped;

  /** A class that is old and has been marked in this drain. Neighbours usually share one. */
  private long knownClass;

  /** The words that were loaded early go here, so that the JIT cannot drop the loads. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  MarkLoop(Memory memory, Bits bits, Marker marker) {
    this.memory = memory;
    this.bits = bits;
    this.marker = marker;
    base = memory.base();
    wordSize = memory.wordSize();
    bigEndian = memory.spec().bigEndian();
    skew = (int) (base - Bitmap.originOf(memory));
    shift = bits.mark.shift;
  }

  boolean isEmpty() {
    return depth == 0;
  }

  long pushed() {
    return popped + depth;
  }

  void push(long object) {
    reserve(1);
    stack[depth++] = (int) (object - base);
  }

  long pop() {
    popped++;
    return base + stack[--depth];
  }

  void drain() {
    knownClass = 0;
    while (depth > 0) {
      if (depthFirst() > SAMPLE / 2) {
        for (int left = BATCHES_BETWEEN_SAMPLES; left > 0 && depth >= BATCH; left--) {
          batch();
        }
      }
    }
  }

  /** Scans a sample of objects, and returns how many were far from the one before. */
  private int depthFirst() {
    byte[] bytes = memory.bytes();
    long[] marks = bits.mark.words;
    long[] old = bits.old.words;
    long limit = limit();
    reserve(SAMPLE * Field.WORDS_IN_SLOT);
    int[] pending = stack;
    int top = depth;
    int far = 0;
    int previous = 0;
    int taken = 0;
    while (taken < SAMPLE && top > 0) {
      int object = pending[--top];
      taken++;
      far += Math.abs(object - previous) > NEAR_BYTES ? 1 : 0;
      previous = object;
      int after = scanQuickly(bytes, marks, old, limit, pending, top, object);
      if (after < 0) {
        depth = ~after;
        popped += taken;
        scanSlowly(object);
        return 0;
      }
      top = after;
    }
    depth = top;
    popped += taken;
    return far;
  }

  private void batch() {
    byte[] bytes = memory.bytes();
    depth -= BATCH;
    popped += BATCH;
    System.arraycopy(stack, depth, batch, 0, BATCH);
    int last = Field.WORDS_IN_SLOT * wordSize - 1;
    int sum = 0;
    for (int object : batch) {
      sum += bytes[object] + bytes[object + last];
    }
    touched += sum;
    long limit = limit();
    for (int object : batch) {
      reserve(Field.WORDS_IN_SLOT);
      int after =
          scanQuickly(memory.bytes(), bits.mark.words, bits.old.words, limit, stack, depth, object);
      depth = after < 0 ? ~after : after;
      if (after < 0) {
        scanSlowly(object);
      }
    }
  }

  /**
   * Marks the fields of a plain object whose children are all old, the last first so that the first
   * is taken next.
   *
   * @return the new top of the stack; its complement if there is more to do, which it is harmless
   *     to start over
   */
  private int scanQuickly(
      byte[] bytes, long[] marks, long[] old, long limit, int[] pending, int below, int object) {
    if (!ObjectGraph.isPlain(word(bytes, object)) || word(bytes, object + wordSize) != knownClass) {
      return ~below;
    }
    int top = markOld(word(bytes, object + 4 * wordSize), marks, old, limit, pending, below);
    top =
        top < 0
            ? top
            : markOld(word(bytes, object + 3 * wordSize), marks, old, limit, pending, top);
    return top < 0
        ? top
        : markOld(word(bytes, object + 2 * wordSize), marks, old, limit, pending, top);
  }

  /**
   * Returns the new top of the stack, or its complement if the value is neither an old object nor a
   * special constant.
   */
  private int markOld(long value, long[] marks, long[] old, long limit, int[] pending, int top) {
    if (Values.isSpecial(value)) {
      return top;
    }
    long offset = value - base;
    if (offset < 0 || offset > limit) {
      return ~top;
    }
    int index = ((int) offset + skew) >>> shift;
    long bit = 1L << index;
    if ((old[index >>> 6] & bit) == 0) {
      return ~top;
    }
    long marked = marks[index >>> 6];
    if ((marked & bit) != 0) {
      return top;
    }
    marks[index >>> 6] = marked | bit;
    pending[top] = (int) offset;
    return top + 1;
  }

  private void scanSlowly(int offset) {
    long object = base + offset;
    marker.scan(object);
    long klass = memory.wordAt(offset + wordSize);
    if (ObjectGraph.isPlain(memory.wordAt(offset))
        && (Values.isSpecial(klass) || bits.old.get(klass))) {
      knownClass = klass;
    }
  }

  /** Marks a run of references, the last first. */
  void markWords(long parent, int first, int count) {
    reserve(count);
    byte[] bytes = memory.bytes();
    long[] marks = bits.mark.words;
    long[] old = bits.old.words;
    long limit = limit();
    int[] pending = stack;
    int top = depth;
    for (int i = count - 1; i >= 0; i--) {
      long value = word(bytes, first + i * wordSize);
      top = markOld(value, marks, old, limit, pending, top);
      if (top < 0) {
        depth = ~top;
        marker.mark(parent, value);
        top = depth;
      }
    }
    depth = top;
  }

  /** The last offset at which a whole slot lies inside both memory and the bitmaps. */
  private long limit() {
    return Math.min(memory.bytes().length, ((long) bits.mark.words.length << (shift + 6)) - skew)
        - (long) Field.WORDS_IN_SLOT * wordSize;
  }

  private long word(byte[] bytes, int offset) {
    return wordSize == Long.BYTES
        ? Memory.read8(bytes, offset, bigEndian)
        : Memory.read4(bytes, offset, bigEndian);
  }

  private void reserve(int more) {
    if (more > stack.length - depth) {
      stack = Arrays.copyOf(stack, Math.max(depth + more, 2 * stack.length));
    }
  }
}
