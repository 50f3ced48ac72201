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
  private static final int LONGEST_RUN = 8192;
  private static final int BATCH = 32;
  private static final int BATCHES_BETWEEN_SAMPLES = 512;
  private static final int NEAR_BYTES = 1 << 20;
  private static final int NONE = -1;
  private static final int NOT_OLD = -2;

  /** No object's class word is this. */
  private static final long NO_CLASS = -1;

  private final Memory memory;
  private final SideMetadata bits;
  private final PageTable table;
  private final Marker marker;
  private final long base;
  private final int wordSize;
  private final boolean bigEndian;

  private final int[] batch = new int[BATCH];

  /** Offsets in memory, which take half the room of addresses. */
  private int[] stack = new int[512];

  private int depth;
  private long popped;

  /** A class that is old and marked. Neighbours usually share one. */
  private long knownClass = NO_CLASS;

  /** The words that were loaded early go here, so that the JIT cannot drop the loads. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  MarkLoop(Memory memory, SideMetadata bits, PageTable table, Marker marker) {
    this.table = table;
    this.memory = memory;
    this.bits = bits;
    this.marker = marker;
    base = memory.base();
    wordSize = memory.wordSize();
    bigEndian = memory.spec().bigEndian();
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
    while (depth > 0) {
      int first = stack[depth - 1];
      int before = depth;
      boolean whole = scan(SAMPLE, 0);
      if (whole && depth == before) {
        followChain();
      }
      if (whole && Math.abs(stack[Math.max(0, depth - 1)] - first) > NEAR_BYTES) {
        for (int left = BATCHES_BETWEEN_SAMPLES; left > 0 && depth >= BATCH; left--) {
          batch();
        }
      }
    }
  }

  /**
   * Follows a chain of objects that each have one reference, in the same field, for as long as it
   * lasts. A stack that has not moved in a whole sample suggests one. With no stack and no loop
   * over fields, all the state fits in registers.
   */
  private void followChain() {
    byte[] bytes = memory.bytes();
    long[] marks = bits.mark.words;
    long[] old = bits.old.words;
    int size = size();
    int object = stack[depth - 1];
    int link =
        Values.isSpecial(word(bytes, object + 2 * size))
            ? Values.isSpecial(word(bytes, object + 3 * size)) ? 2 : 1
            : 0;
    int other = (2 + (link + 1) % Field.INLINE_FIELDS) * size;
    int third = (2 + (link + 2) % Field.INLINE_FIELDS) * size;
    link = (2 + link) * size;
    int links = 0;
    int stride = 0;
    while (links < LONGEST_RUN
        && hasKnownShape(bytes, object)
        && Values.isSpecial(word(bytes, object + other))
        && Values.isSpecial(word(bytes, object + third))) {
      long value = word(bytes, object + link);
      if (markOld(value, marks, old) < 0) {
        break;
      }
      // Links are often evenly spaced. Going by the guess lets the processor run ahead of the loads
      // that confirm it.
      if (value - base - object != stride) {
        stride = (int) (value - base) - object;
      }
      object += stride;
      links++;
    }
    stack[depth - 1] = object;
    popped += links;
  }

  private void batch() {
    byte[] bytes = memory.bytes();
    int last = Field.WORDS_IN_SLOT * wordSize - 1;
    int sum = 0;
    depth -= BATCH;
    for (int i = 0; i < BATCH; i++) {
      int object = stack[depth + i];
      batch[i] = object;
      sum += bytes[object] + bytes[object + last];
    }
    touched += sum;
    for (int object : batch) {
      stack[depth++] = object;
      scan(1, depth - 1);
    }
  }

  /**
   * Scans up to so many objects, depth first, without going below a depth. Returns false if it
   * stopped at one that it had to leave to the marker.
   *
   * <p>It is one flat method, and the object to scan next stays in a local, since each word of
   * state that the JIT has to keep in memory costs as much as the marking does.
   */
  private boolean scan(int most, int floor) {
    reserve(most * Field.INLINE_FIELDS + 1);
    byte[] bytes = memory.bytes();
    long[] marks = bits.mark.words;
    long[] old = bits.old.words;
    int[] pending = stack;
    int size = size();
    int top = depth;
    int next = NONE;
    int left = most;
    do {
      int object = next != NONE ? next : pending[--top];
      next = NONE;
      if (hasKnownShape(bytes, object)) {
        // The last field first, so that the first is the one that is scanned next.
        int field = Field.WORDS_IN_SLOT - 1;
        for (; field >= Field.WORDS_IN_SLOT - Field.INLINE_FIELDS; field--) {
          int child = markOld(word(bytes, object + field * size), marks, old);
          if (child >= 0) {
            if (next != NONE) {
              pending[top++] = next;
            }
            next = child;
          } else if (child == NOT_OLD) {
            break;
          }
        }
        if (field < Field.WORDS_IN_SLOT - Field.INLINE_FIELDS) {
          continue;
        }
      }
      settle(top, next, most - left + 1);
      scanSlowly(object);
      return false;
    } while (--left > 0 && (next != NONE || top > floor));
    settle(top, next, most - left);
    return true;
  }

  private void settle(int top, int next, int scanned) {
    depth = top;
    popped += scanned;
    if (next != NONE) {
      stack[depth++] = next;
    }
  }

  /**
   * Marks an old object and returns its offset. Otherwise {@link #NONE} if there is nothing to do,
   * or {@link #NOT_OLD}.
   */
  private int markOld(long value, long[] marks, long[] old) {
    if (Values.isSpecial(value)) {
      return NONE;
    }
    long offset = value - base;
    int shift = wordSize == Long.BYTES ? Bitmap.WIDE_SHIFT : Bitmap.NARROW_SHIFT;
    long word = offset >>> (shift + 6);
    long bit = 1L << (offset >>> shift);
    if (word >= old.length || (old[(int) word] & bit) == 0) {
      return NOT_OLD;
    }
    long marked = marks[(int) word];
    if ((marked & bit) != 0) {
      return NONE;
    }
    marks[(int) word] = marked | bit;
    return (int) offset;
  }

  private void scanSlowly(int offset) {
    marker.scan(base + offset);
    if (ObjectGraph.isPlain(memory.wordAt(offset))) {
      learnClass(memory.wordAt(offset + wordSize));
    }
  }

  /** Marks a run of references, the last first. */
  void markWords(long parent, int first, int count) {
    reserve(count);
    for (int left = count; left > 0; ) {
      int stop = Math.max(0, left - SAMPLE);
      left = markOldWords(first, markLeaves(first, left, stop), stop);
      if (left > stop) {
        marker.mark(parent, memory.wordAt(first + --left * wordSize));
      } else if (stop > 0 && depth > 0 && ObjectGraph.isPlain(memory.wordAt(stack[depth - 1]))) {
        learnClass(memory.wordAt(stack[depth - 1] + wordSize));
      }
    }
  }

  /**
   * Marks the words before one index down to another, and returns the index after the first that is
   * not old. An object in which there is nothing to mark is not pushed.
   */
  private int markOldWords(int first, int from, int to) {
    byte[] bytes = memory.bytes();
    long[] marks = bits.mark.words;
    long[] old = bits.old.words;
    int size = size();
    int index = from;
    int leaves = 0;
    for (; index > to; index--) {
      int child = markOld(word(bytes, first + (index - 1) * size), marks, old);
      if (child == NOT_OLD) {
        break;
      }
      if (child == NONE) {
        continue;
      }
      if (isLeaf(bytes, child)) {
        leaves++;
      } else {
        stack[depth++] = child;
      }
    }
    popped += leaves;
    return index;
  }

  /**
   * Likewise, for as long as each word is an old, white object with nothing to mark in it.
   * Neighbours share a word of the bitmap, so that word stays in a local.
   */
  private int markLeaves(int first, int from, int to) {
    byte[] bytes = memory.bytes();
    int size = size();
    int shift = wordSize == Long.BYTES ? Bitmap.WIDE_SHIFT : Bitmap.NARROW_SHIFT;
    long offset = word(bytes, first + (from - 1) * size) - base;
    int index = from;
    while (index > to && offset >>> (shift + 6) < bits.old.words.length) {
      int word = (int) (offset >>> (shift + 6));
      long white = bits.old.words[word] & ~bits.mark.words[word];
      long left = white;
      int before = index;
      while (offset >>> (shift + 6) == word
          && (offset & 3) == 0
          && (left & 1L << (offset >>> shift)) != 0
          && isLeaf(bytes, (int) offset)) {
        left &= ~(1L << (offset >>> shift));
        if (--index == to) {
          break;
        }
        offset = word(bytes, first + (index - 1) * size) - base;
      }
      bits.mark.words[word] |= white & ~left;
      if (index == before) {
        break;
      }
    }
    popped += from - index;
    return index;
  }

  private boolean isLeaf(byte[] bytes, int object) {
    int size = size();
    return hasKnownShape(bytes, object)
        && Values.isSpecial(word(bytes, object + 2 * size))
        && Values.isSpecial(word(bytes, object + 3 * size))
        && Values.isSpecial(word(bytes, object + 4 * size));
  }

  /** Whether an object is plain, and its class needs no marking. */
  private boolean hasKnownShape(byte[] bytes, int object) {
    return ObjectGraph.isPlain(word(bytes, object)) && word(bytes, object + size()) == knownClass;
  }

  /** Takes note of a class, if it is one that needs no more marking. */
  private void learnClass(long klass) {
    boolean settled =
        Values.isSpecial(klass)
            || (table.isPointerToHeap(klass) && bits.old.get(klass) && bits.mark.get(klass));
    knownClass = settled ? klass : knownClass;
  }

  /** Call this when marks have been cleared. */
  void forgetClass() {
    knownClass = NO_CLASS;
  }

  /** The word size. The JIT compiles only the branch that is taken, and so sees a constant. */
  private int size() {
    return wordSize == Long.BYTES ? Long.BYTES : Integer.BYTES;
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
