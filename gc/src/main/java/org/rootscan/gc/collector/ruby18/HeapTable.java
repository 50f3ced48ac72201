package org.rootscan.gc.collector.ruby18;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.roots.PointerTest;

/**
 * The heaps, in the order in which they were made, and the test of whether a word points into one.
 */
final class HeapTable implements PointerTest {
  private final Environment environment;
  private final Freelist freelist;
  private final Slots slots;
  private final int slotSize;
  private final int minSlots;
  private final double growth;

  /** An array, since every candidate word is searched for in it. */
  private Heap[] heaps = {};

  private int nextSlots;

  // These only ever widen, even when the heap at an end is released.
  private long lomem = Long.MAX_VALUE;
  private long himem;

  HeapTable(Environment environment, Freelist freelist) {
    this.environment = environment;
    this.freelist = freelist;
    slots = environment.slots();
    slotSize = slots.size();
    minSlots = (int) environment.settings().number(Ruby18Type.HEAP_MIN_SLOTS);
    growth = environment.settings().real(Ruby18Type.GROWTH);
    nextSlots = minSlots;
  }

  @Override
  public long lomem() {
    return lomem;
  }

  @Override
  public long himem() {
    return himem;
  }

  @Override
  public boolean isPointerToHeap(long word) {
    if (word < lomem || word > himem) {
      return false;
    }
    if (!slots.isAligned(word)) {
      return false;
    }
    // The newest heaps are the largest.
    for (int i = heaps.length - 1; i >= 0; i--) {
      if (heaps[i].start() <= word && word < heaps[i].end()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds a heap and puts its slots on the freelist, lowest first, so that allocation runs downward.
   *
   * @return false if there is no memory even for a heap of the first size
   */
  boolean addHeap() {
    // One slot more than is needed, so that the first can be moved up to a multiple of the slot
    // size.
    long block = environment.malloc().allocate((nextSlots + 1L) * slotSize);
    if (block == 0) {
      boolean couldBeSmaller = nextSlots != minSlots;
      nextSlots = minSlots;
      return couldBeSmaller && addHeap();
    }
    long start = (block + slotSize - 1) / slotSize * slotSize;
    int count = start == block ? nextSlots + 1 : nextSlots;
    Heap heap = new Heap(block, start, start + (long) count * slotSize, count);
    heaps = Arrays.copyOf(heaps, heaps.length + 1);
    heaps[heaps.length - 1] = heap;
    lomem = Math.min(lomem, heap.start());
    himem = Math.max(himem, heap.end());
    nextSlots = (int) (count * growth);
    for (long slot = heap.start(); slot < heap.end(); slot += slotSize) {
      freelist.push(slot);
    }
    return true;
  }

  /** Takes a heap out of the table. Its memory is still to be freed. */
  void remove(Heap heap) {
    heaps =
        Arrays.stream(heaps).filter(other -> other.block() != heap.block()).toArray(Heap[]::new);
  }

  /** The heaps as they are now; the list does not follow later changes. */
  List<Heap> heaps() {
    return Arrays.asList(heaps);
  }

  long slots() {
    long total = 0;
    for (Heap heap : heaps) {
      total += heap.slots();
    }
    return total;
  }

  /** The slot that follows another. 0 comes before the first and after the last. */
  long slotAfter(long slot) {
    boolean passed = slot == 0;
    for (Heap heap : heaps) {
      if (passed) {
        return heap.start();
      }
      passed = heap.start() <= slot && slot < heap.end();
      if (passed && slot + slotSize < heap.end()) {
        return slot + slotSize;
      }
    }
    return 0;
  }

  /** Gives every slot, free or not: heaps in table order, slots ascending. */
  void forEachSlot(LongConsumer action) {
    for (Heap heap : heaps) {
      for (long slot = heap.start(); slot < heap.end(); slot += slotSize) {
        action.accept(slot);
      }
    }
  }
}
