package org.rootscan.gc.collector.ruby18;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;

/** Checks the heap between collections: no marks, an exact freelist, and an exact count. */
final class Verifier {
  private final Slots slots;
  private final HeapTable heaps;
  private final Freelist freelist;
  private long used;
  private long stubs;

  Verifier(Environment environment, HeapTable heaps, Freelist freelist) {
    this.heaps = heaps;
    this.freelist = freelist;
    slots = environment.slots();
  }

  void verify(long live) {
    heaps.forEachSlot(this::count);
    Invariant.check(used == live, "the count of live objects is wrong", used);
    long free = heaps.slots() - used - stubs;
    for (long slot = freelist.head(); slot != 0; slot = freelist.next(slot)) {
      Invariant.check(
          heaps.isPointerToHeap(slot) && slots.flags(slot) == 0,
          "the freelist holds what is not a free slot",
          slot);
      Invariant.check(free-- > 0, "the freelist holds a slot twice", slot);
    }
    Invariant.check(free == 0, "free slots are missing from the freelist", free);
  }

  private void count(long slot) {
    if (slots.flags(slot) == Flags.MARK) {
      stubs++;
      return;
    }
    Invariant.check(!slots.has(slot, Flags.MARK), "a mark outlived the sweep", slot);
    used += slots.flags(slot) == 0 ? 0 : 1;
  }
}
