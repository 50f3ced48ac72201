package org.rootscan.gc.collector.ruby31;

import org.rootscan.gc.collector.ObjectIds;
import org.rootscan.gc.collector.parts.SerialIds;
import org.rootscan.gc.heap.Slots;

/** Object ids, with a bit that spares the sweep a look-up for each object that never had one. */
final class Ids implements ObjectIds {
  private final Slots slots;
  private final SideMetadata metadata;
  private final PageTable table;
  private final SerialIds ids = new SerialIds();

  Ids(Slots slots, SideMetadata metadata, PageTable table) {
    this.slots = slots;
    this.metadata = metadata;
    this.table = table;
  }

  @Override
  public long idOf(long object) {
    metadata.hasId.set(object);
    return ids.idOf(object);
  }

  /** Garbage that the sweep has not reached must not be brought back. */
  @Override
  public long slotWith(long id) {
    long object = ids.slotWith(id);
    boolean dead =
        object > 0
            && (slots.flags(object) == Zombies.FLAGS
                || (table.pageOf(object).awaitsSweep && !metadata.isMarked(object)));
    return dead ? GONE : object;
  }

  void forget(long slot) {
    if (!ids.isEmpty() && metadata.hasId.get(slot)) {
      metadata.hasId.clear(slot);
      ids.forget(slot);
    }
  }

  void moved(long from, long to) {
    ids.moved(from, to);
  }
}
