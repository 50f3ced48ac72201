package org.rootscan.gc.collector.ruby18;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.config.Settings;

/** Frees what is not marked, rebuilds the freelist, and gives back heaps that are not needed. */
final class Sweeper {
  /**
   * What one sweep found.
   *
   * @param free slots that are now free in the heaps that were kept, whether or not they were
   *     before
   * @param needsHeap whether that is too few
   */
  record Result(long live, long free, boolean needsHeap) {}

  private final Environment environment;
  private final Slots slots;
  private final HeapTable heaps;
  private final Freelist freelist;
  private long reclaimed;

  Sweeper(Environment environment, HeapTable heaps, Freelist freelist) {
    this.environment = environment;
    this.heaps = heaps;
    this.freelist = freelist;
    slots = environment.slots();
  }

  /** Objects freed by all sweeps so far. */
  long reclaimed() {
    return reclaimed;
  }

  Result sweep() {
    Settings settings = environment.settings();
    long freeMin =
        Math.max(
            settings.number(Ruby18Type.FREE_MIN),
            (long) (settings.real(Ruby18Type.FREE_RATIO) * (double) heaps.slots()));
    long live = 0;
    long free = 0;
    List<Heap> condemned = new ArrayList<>();
    freelist.cutBackTo(0);
    for (Heap heap : heaps.heaps()) {
      long headBefore = freelist.head();
      int survivors = sweep(heap);
      live += survivors;
      // Only earlier heaps count toward the reserve, so the first heap is never released.
      if (survivors == 0 && free > freeMin) {
        freelist.cutBackTo(headBefore);
        condemned.add(heap);
      } else {
        free += heap.slots() - survivors;
      }
    }
    for (Heap heap : condemned) {
      heaps.remove(heap);
      environment.malloc().free(heap.block());
    }
    return new Result(live, free, free < freeMin);
  }

  /** Returns how many objects survive. */
  private int sweep(Heap heap) {
    int survivors = 0;
    for (long slot = heap.start(); slot < heap.end(); slot += slots.size()) {
      long flags = slots.flags(slot);
      if ((flags & Flags.MARK) != 0) {
        slots.setFlags(slot, flags & ~Flags.MARK);
        survivors++;
        continue;
      }
      if (flags != 0) {
        environment.mutator().release(slot);
        reclaimed++;
      }
      freelist.push(slot);
    }
    return survivors;
  }
}
