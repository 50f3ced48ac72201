package org.rootscan.gc.collector.ruby18;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.machine.Memory;

/** Frees what is not marked, rebuilds the freelist, and gives back heaps that are not needed. */
final class Sweeper {
  /**
   * What one sweep found.
   *
   * @param free slots that are free or newly dead in the heaps that were kept
   * @param needsHeap whether that is too few
   */
  record Result(long live, long free, boolean needsHeap) {}

  private final Environment environment;
  private final Slots slots;
  private final HeapTable heaps;
  private final Freelist freelist;
  private final FinalList finalList;
  private long live;

  Sweeper(Environment environment, HeapTable heaps, Freelist freelist, FinalList finalList) {
    this.environment = environment;
    this.heaps = heaps;
    this.freelist = freelist;
    this.finalList = finalList;
    slots = environment.slots();
  }

  Result sweep() {
    long freeMin = freeMin();
    live = 0;
    long free = 0;
    List<Heap> unneeded = new ArrayList<>();
    freelist.cutBackTo(0);

    for (Heap heap : heaps.heaps()) {
      long headBefore = freelist.head();
      int unmarked = sweep(heap);
      // Only earlier heaps count toward the reserve, so the first heap is never released.
      if (unmarked == heap.slots() && free > freeMin) {
        freelist.cutBackTo(headBefore);
        unneeded.add(heap);
      } else {
        free += unmarked;
      }
    }
    unneeded.forEach(finalList::release);
    return new Result(live, free, free < freeMin);
  }

  /**
   * Returns how many slots were not marked. A stub from an earlier sweep is neither that nor live.
   */
  private int sweep(Heap heap) {
    int unmarked = 0;
    Memory memory = slots.memory();
    int at = memory.writableWords(heap.start(), (long) heap.slots() * Field.WORDS_IN_SLOT);
    for (long slot = heap.start(); slot < heap.end(); slot += slots.size(), at += slots.size()) {
      long flags = memory.wordAt(at);
      if ((flags & Flags.MARK) == 0) {
        reclaim(slot, flags);
        unmarked++;
      } else if (flags != Flags.MARK) {
        memory.setWordAt(at, flags & ~Flags.MARK);
        live++;
      }
    }
    return unmarked;
  }

  private void release(long slot) {
    environment.hooks().probe().objectFreed(slot);
    environment.mutator().release(slot);
  }

  /** A sweep that leaves fewer slots free adds a heap. */
  long freeMin() {
    Settings settings = environment.settings();
    return Math.max(
        settings.number(Ruby18Type.FREE_MIN),
        (long) (settings.real(Ruby18Type.FREE_RATIO) * (double) heaps.slots()));
  }

  void reclaim(long slot, long flags) {
    if ((flags & ~Flags.FINALIZE) != 0) {
      release(slot);
    }
    if ((flags & Flags.FINALIZE) != 0) {
      finalList.add(slot);
    } else {
      freelist.push(slot);
    }
  }
}
