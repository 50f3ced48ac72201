package org.rootscan.gc.collector.ruby18;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;

/**
 * Stubs: dead objects that have finalizers. A stub's flags are exactly the mark bit, so that it is
 * neither free nor scanned, and its second word links it to the next.
 */
final class FinalList implements Finalization {
  private final Environment environment;
  private final Slots slots;
  private final Freelist freelist;
  private final HeapTable heaps;

  /**
   * Heaps that have left the table, and whose memory must last until their stubs have been
   * finalized.
   */
  private final List<Heap> released = new ArrayList<>();

  private long head;
  private long count;

  FinalList(Environment environment, Freelist freelist, HeapTable heaps) {
    this.environment = environment;
    this.freelist = freelist;
    this.heaps = heaps;
    slots = environment.slots();
  }

  boolean hasStubs() {
    return count > 0;
  }

  void add(long slot) {
    slots.setFlags(slot, Flags.MARK);
    slots.set(slot, Field.RBASIC_KLASS, head);
    head = slot;
    count++;
  }

  /** Takes a heap out of use, and frees it as soon as no stub is waiting. */
  void release(Heap heap) {
    heaps.remove(heap);
    released.add(heap);
    freeReleased();
  }

  @Override
  public long next() {
    long slot = head;
    if (slot != 0) {
      Invariant.check(
          slots.flags(slot) == Flags.MARK,
          "an object that awaits its finalizer was overwritten",
          slot);
      head = slots.get(slot, Field.RBASIC_KLASS);
    }
    return slot;
  }

  @Override
  public void done(long slot) {
    if (heaps.isPointerToHeap(slot)) {
      freelist.push(slot);
    } else {
      slots.setFlags(slot, 0);
    }
    count--;
    freeReleased();
  }

  private void freeReleased() {
    if (count == 0) {
      released.forEach(heap -> environment.malloc().free(heap.block()));
      released.clear();
    }
  }
}
