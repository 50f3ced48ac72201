package org.rootscan.gc.collector.copying;

import java.util.BitSet;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.ObjectVisitor;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.ReferenceUpdater;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.Slots;

/**
 * One collection: Cheney's scan, and then the correction of references.
 *
 * <p>The scan copies each object as it first meets it, and the copies are its queue. It changes no
 * reference, because a pin can come late: a dmark may pin an object that has been copied already.
 * That copy is then dropped. The originals also stay whole meanwhile, so a dmark can still read
 * what its struct refers to.
 */
final class Evacuation extends ObjectVisitor {
  private static final int IN_PLACE = -1;

  final Space to;

  /** Pages that change sides as they are. */
  final BitSet pinnedPages = new BitSet();

  final LongStack dead = new LongStack();
  long survivors;

  private final Environment environment;
  private final Slots slots;
  private final Pages pages;
  private final Space from;

  /**
   * For an original, its copy, or {@link #IN_PLACE}; for a copy, its original. Slots are given by
   * number, from 1.
   */
  private final SlotInts forwarding;

  /** Survivors that have no copy, and so need a queue of their own. */
  private final LongStack unscanned = new LongStack();

  private int scanPage = -1;
  private long scan;

  /** The table must be all zeros, and is left so. */
  Evacuation(Environment environment, Pool pool, Space from, SlotInts forwarding) {
    super(environment.slots(), pool.pages);
    this.environment = environment;
    this.from = from;
    this.forwarding = forwarding;
    slots = environment.slots();
    pages = pool.pages;
    to = new Space(pool, slots.size());
  }

  void scanFromRoots() {
    environment.mutator().scanRoots(this);
    for (long before = -1; before != survivors; ) {
      while (!unscanned.isEmpty() || !to.isFrontier(scan)) {
        environment.graph().traceAll(unscanned.isEmpty() ? nextCopy() : unscanned.pop(), this);
      }
      before = survivors;
      environment.mutator().markLate(object -> forwarding.get(object) != 0, this);
    }
  }

  /**
   * The runtime's tables still know an object by its old address, so only a plain one is read from
   * its copy.
   */
  private long nextCopy() {
    if (scanPage < 0 || scan == pages.end((int) to.list.get(scanPage))) {
      scan = pages.start((int) to.list.get(++scanPage));
    }
    long copy = scan;
    scan += slots.size();
    return ObjectGraph.isPlain(slots.flags(copy)) ? copy : forwardedTo(copy);
  }

  @Override
  public void pinned(long value) {
    if (isObject(value) && from.has(pages.pageOf(value))) {
      pinnedPages.set(pages.pageOf(value));
      visit(value);
    }
  }

  /**
   * The table of finalizers knows objects by address, so they stay. So does whatever there is no
   * room to copy.
   */
  @Override
  protected void visit(long object) {
    if (forwarding.get(object) != 0) {
      return;
    }
    survivors++;
    int page = pages.pageOf(object);
    long copy = pinnedPages.get(page) || slots.has(object, Flags.FINALIZE) ? 0 : to.take();
    if (copy == 0) {
      pinnedPages.set(page);
      forwarding.set(object, IN_PLACE);
      unscanned.push(object);
    } else {
      slots.memory().copy(copy, object, slots.size());
      forwarding.set(object, numberOf(copy));
      forwarding.set(copy, numberOf(object));
    }
  }

  /**
   * Decides what became of each object. The dead must be found one by one, since they may own
   * memory or have a dfree.
   */
  void settle(MoveListener listener) {
    forEachSlot(
        from,
        slot -> {
          int forwarded = forwarding.get(slot);
          if (forwarded == 0 && slots.has(slot, Flags.TYPE)) {
            dead.push(slot);
          } else if (forwarded > 0 && pinnedPages.get(pages.pageOf(slot))) {
            slots.setFlags(forwardedTo(slot), 0);
            forwarding.set(slot, IN_PLACE);
          } else if (forwarded > 0) {
            listener.moved(slot, forwardedTo(slot));
          }
        });
  }

  /** Is told of each object that has moved. */
  interface MoveListener {
    void moved(long from, long to);
  }

  /** Points every reference at where its object now is, and frees the slots that were left. */
  void correct() {
    EdgeVisitor updater = new ReferenceUpdater(slots.memory(), this::location);
    forEachSlot(
        from,
        slot -> {
          if (forwarding.get(slot) != 0) {
            environment.graph().traceAll(location(slot), updater);
          }
        });
    environment.mutator().updateRoots(updater);
    forEachSlot(
        from,
        slot -> {
          if (forwarding.get(slot) > 0) {
            slots.setFlags(slot, 0);
          }
        });
    forwarding.clear();
  }

  /** Undoes a scan. */
  void abandon(Pool pool) {
    forEachSlot(to, slot -> slots.setFlags(slot, 0));
    to.list.drain(page -> pool.giveBack((int) page));
    forwarding.clear();
  }

  long location(long value) {
    return pages.isPointerToHeap(value)
            && from.has(pages.pageOf(value))
            && forwarding.get(value) > 0
        ? forwardedTo(value)
        : value;
  }

  private void forEachSlot(Space space, LongConsumer action) {
    for (int i = 0; i < space.list.size(); i++) {
      int page = (int) space.list.get(i);
      for (long slot = pages.start(page); slot < pages.end(page); slot += slots.size()) {
        action.accept(slot);
      }
    }
  }

  private int numberOf(long slot) {
    return slots.count(slot - pages.origin()) + 1;
  }

  private long forwardedTo(long slot) {
    return pages.origin() + (forwarding.get(slot) - 1L) * slots.size();
  }
}
