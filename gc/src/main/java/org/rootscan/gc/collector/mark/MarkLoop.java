package org.rootscan.gc.collector.mark;

import java.util.Arrays;
import org.rootscan.gc.heap.ObjectLayout;

/**
 * One thread's marking, on raw bytes, of every object that has an {@link ObjectLayout}. It runs no
 * guest code and never faults: an object of another type, or with anything wrong in it, is
 * deferred.
 *
 * <p>This class holds the work and chooses what to do next; {@link InnerLoops} reads the heap. An
 * entry of a stack is an object's offset from the origin of the states, plus {@link SlotStates#OLD}
 * if it is old.
 *
 * <p>Depth first is fastest while each object lies near the last, because the processor prefetches.
 * When they are scattered each costs a cache miss, and Java cannot prefetch; so the loop then takes
 * a batch and loads a word from each before looking at any, which overlaps the misses. It keeps
 * sampling to see which suits.
 */
abstract class MarkLoop {
  /** Objects that are scanned between two looks at anything else. */
  static final int SLICE = 256;

  static final int BATCH = 64;

  /** A long run of references, or a large table's bins, is marked so many at a time. */
  static final int PIECE = 256;

  // What the words of a range are.
  static final int REFERENCES = 0;
  static final int HASH_BINS = 1;
  static final int IVAR_BINS = 2;

  // A range is four ints: its owner's entry, one of those, and then these.
  private static final int FIRST = 2;
  private static final int COUNT = 3;

  private static final int SLICES_BETWEEN_SAMPLES = 64;
  private static final int NEAR_BYTES = 1 << 20;

  final IntStack objects = new IntStack();

  /** Objects whose slots have been scanned, and whose long runs or tables have not. */
  final IntStack containers = new IntStack();

  /**
   * Pairs: the offset of the word that points at the next entry of a table's chain, and the chain's
   * owner.
   */
  final IntStack chains = new IntStack();

  final IntStack ranges = new IntStack();
  final IntStack deferred = new IntStack();

  /** The entries of keys that must not move, if those are wanted. */
  final IntStack pins = new IntStack();

  boolean pinning;

  /** Whether other threads are marking too. */
  boolean shared;

  long scanned;

  /**
   * The class of the latest leaf, doubled and with its old bit, which needs no more marking until
   * marks are cleared.
   */
  long leafClass;

  private final int wordSize;
  private int scatteredSlices;

  MarkLoop(int wordSize) {
    this.wordSize = wordSize;
  }

  /** Scans up to a slice of objects, depth first. */
  abstract void scanDepthFirst();

  /** Scans the newest {@link #BATCH} objects, and none that they lead to. */
  abstract void scanBatch();

  /** Gives each of the {@link #containers} to {@link #addRange}. */
  abstract void openContainers();

  /** Marks what so many words, at an offset in memory, lead to. */
  abstract void markRange(int owner, int kind, int first, int count);

  /** Marks the entries of the {@link #chains}, to their ends. */
  abstract void followChains();

  final boolean isEmpty() {
    return objects.isEmpty() && ranges.isEmpty();
  }

  /** Does a bounded amount of what there is to do. */
  final void slice() {
    if (scatteredSlices > 0 && objects.size >= BATCH) {
      scatteredSlices--;
      for (int left = SLICE / BATCH; left > 0 && objects.size >= BATCH; left--) {
        scanBatch();
      }
    } else if (!ranges.isEmpty() && objects.size < (scatteredSlices > 0 ? BATCH : 1)) {
      markPiece();
    } else {
      int first = objects.items[objects.size - 1];
      scanDepthFirst();

      if (objects.size >= BATCH && Math.abs(objects.items[objects.size - 1] - first) > NEAR_BYTES) {
        scatteredSlices = SLICES_BETWEEN_SAMPLES;
      }
    }
    if (!containers.isEmpty()) {
      openContainers();
      containers.size = 0;
    }
    if (!chains.isEmpty()) {
      followChains();
    }
  }

  final void addRange(int owner, int kind, int first, int count) {
    if (count <= PIECE) {
      markRange(owner, kind, first, count);
    } else {
      ranges.push(owner);
      ranges.push(kind);
      ranges.push(first);
      ranges.push(count);
    }
  }

  private void markPiece() {
    int count = ranges.pop();
    int first = ranges.pop();
    int kind = ranges.pop();
    int owner = ranges.pop();
    addRange(owner, kind, first + PIECE * wordSize, count - PIECE);
    markRange(owner, kind, first, PIECE);
  }

  /** Removes the later half of the oldest range, if that is worth another thread's while. */
  final int[] splitRange() {
    if (ranges.isEmpty() || ranges.items[COUNT] < 4 * PIECE) {
      return new int[0];
    }
    int[] half = Arrays.copyOf(ranges.items, COUNT + 1);
    int kept = half[COUNT] / 2;
    ranges.items[COUNT] = kept;
    half[FIRST] += kept * wordSize;
    half[COUNT] -= kept;
    return half;
  }
}
