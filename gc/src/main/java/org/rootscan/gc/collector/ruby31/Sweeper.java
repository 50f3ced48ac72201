package org.rootscan.gc.collector.ruby31;

import java.util.ArrayDeque;
import java.util.Deque;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.GcHooks;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.Slots;

/** Sweeps a few pages at a time, building each page's freelist. */
final class Sweeper {
  private static final int SLOTS_IN_STEP = 2048;
  private static final int PAGES_TO_TOMB_IN_STEP = 3;

  private final Mutator mutator;
  private final GcHooks hooks;
  private final Slots slots;
  private final Heap heap;
  private final SideMetadata metadata;
  private final Zombies zombies;
  private final Ids ids;

  /** The pages of eden that are still to be swept. */
  private final Deque<Page> pending = new ArrayDeque<>();

  private long starts;
  private long mayEnterTomb;
  private long freed;
  private long work;

  Sweeper(Environment environment, Heap heap, SideMetadata metadata, Zombies zombies, Ids ids) {
    this.heap = heap;
    this.metadata = metadata;
    this.zombies = zombies;
    this.ids = ids;
    mutator = environment.mutator();
    hooks = environment.hooks();
    slots = environment.slots();
  }

  /** Objects freed at once by all sweeps so far. */
  long freed() {
    return freed;
  }

  /** Slots looked at by all sweeps so far. */
  long work() {
    return work;
  }

  /** How many sweeps have begun. */
  long starts() {
    return starts;
  }

  boolean isDone() {
    return pending.isEmpty();
  }

  /** Starts on every page of eden, of which so many may go to the tomb. */
  void start(long mostToTomb) {
    starts++;
    mayEnterTomb = mostToTomb;
    heap.free.clear();
    heap.pooled.clear();
    heap.pooledSlots = 0;
    pending.addAll(heap.eden);
    pending.forEach(page -> page.awaitsSweep = true);
  }

  /**
   * Sweeps until enough slots are free. If incremental marking is due, it holds one page back for
   * that.
   */
  void step(boolean holdOneBack) {
    boolean holding = holdOneBack;
    int toTomb = PAGES_TO_TOMB_IN_STEP;
    int found = 0;
    while (found <= SLOTS_IN_STEP && !pending.isEmpty()) {
      Page page = pending.remove();
      sweep(page);
      if (page.freeSlots + page.zombies == page.slots && mayEnterTomb > 0 && toTomb > 0) {
        mayEnterTomb--;
        toTomb--;
        heap.moveToTomb(page);
      } else if (page.freeSlots > 0 && holding) {
        heap.pooled.push(page);
        heap.pooledSlots += page.freeSlots;
        holding = false;
      } else if (page.freeSlots > 0) {
        heap.free.push(page);
        found += page.freeSlots;
      }
    }
  }

  private void sweep(Page page) {
    page.freelist.cutBackTo(0);
    page.freeSlots = 0;
    int size = slots.size();

    for (long slot = page.start; slot < page.end; slot += size) {
      int state = metadata.states.of(slot);
      if ((state & SideMetadata.MARKED) != 0) {
        metadata.states.set(slot, SideMetadata.afterSweep(state));
      } else {
        metadata.states.set(slot, 0);
        if (reclaim(slot, page)) {
          page.addFree(slot);
        }
      }
    }
    page.awaitsSweep = false;
    work += page.slots;
  }

  /** Returns whether the slot can be used again, which a zombie's cannot. */
  private boolean reclaim(long slot, Page page) {
    long flags = slots.flags(slot);
    if (flags == Zombies.FLAGS) {
      return false;
    }
    if (flags != 0) {
      hooks.probe().objectFreed(slot);
      boolean unfinished = !ObjectGraph.isPlain(flags) && mutator.beginRelease(slot);
      if (unfinished || (flags & Flags.FINALIZE) != 0) {
        if (!unfinished) {
          slots.set(slot, Field.RDATA_DFREE, 0);
        }
        zombies.add(slot, page);
        return false;
      }
      ids.forget(slot);
      freed++;
    }
    return true;
  }
}
