package org.rootscan.gc.collector.ruby31;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;

/**
 * Dead objects whose dfree or finalizers must wait until the collector has stopped. A zombie has no
 * type, and its third word links it to the next.
 */
final class Zombies implements Finalization {
  /** Ruby has a type tag for this. Here a slot with no type is never taken for an object. */
  static final long FLAGS = Flags.MARK;

  private final Environment environment;
  private final Slots slots;
  private final PageTable table;
  private final Ids ids;
  private long head;
  private long waiting;
  private long finalized;

  Zombies(Environment environment, PageTable table, Ids ids) {
    this.environment = environment;
    this.table = table;
    this.ids = ids;
    slots = environment.slots();
  }

  long waiting() {
    return waiting;
  }

  long finalized() {
    return finalized;
  }

  void add(long slot, Page page) {
    slots.setFlags(slot, FLAGS);
    slots.set(slot, Field.RDATA_DMARK, head);
    head = slot;
    page.zombies++;
    waiting++;
  }

  @Override
  public long next() {
    long slot = head;
    if (slot != 0) {
      Invariant.check(
          table.isSlot(slot) && slots.flags(slot) == FLAGS,
          "an object that awaits its finalizer was overwritten",
          slot);
      head = slots.get(slot, Field.RDATA_DMARK);
      environment.mutator().finishRelease(slot);
    }
    return slot;
  }

  /**
   * The slot joins no freelist until its page is next swept, unless nothing else could be
   * allocating from that.
   */
  @Override
  public void done(long slot) {
    Page page = table.pageOf(slot);
    ids.forget(slot);
    if (page.inTomb) {
      page.addFree(slot);
    } else {
      slots.setFlags(slot, 0);
    }
    page.zombies--;
    waiting--;
    finalized++;
  }
}
