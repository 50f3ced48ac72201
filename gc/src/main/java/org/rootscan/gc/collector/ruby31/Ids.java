package org.rootscan.gc.collector.ruby31;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rootscan.gc.collector.ObjectIds;
import org.rootscan.gc.heap.Slots;

/**
 * Object ids: a count, given out when first asked for. An id is never used again, and follows its
 * object.
 */
final class Ids implements ObjectIds {
  private static final int FIRST = 40;
  private static final int STEP = 20;

  private final Slots slots;
  private final Bits bits;
  private final PageTable table;
  private final Map<Long, Long> byObject = new HashMap<>();
  private final Map<Long, Long> byId = new HashMap<>();
  private long next = FIRST;

  Ids(Slots slots, Bits bits, PageTable table) {
    this.slots = slots;
    this.bits = bits;
    this.table = table;
  }

  @Override
  public long idOf(long object) {
    if (!bits.hasId.get(object)) {
      bits.hasId.set(object);
      assign(object, next);
      next += STEP;
    }
    return requireNonNull(byObject.get(object));
  }

  /** Garbage that the sweep has not reached must not be brought back. */
  @Override
  public long slotWith(long id) {
    Long object = byId.get(id);
    if (object == null) {
      return id >= FIRST && id < next && id % STEP == 0 ? GONE : 0;
    }
    return slots.flags(object) == Zombies.FLAGS
            || (table.pageOf(object).awaitsSweep && !bits.mark.get(object))
        ? GONE
        : object;
  }

  void forget(long slot) {
    if (bits.hasId.get(slot)) {
      bits.hasId.clear(slot);
      byId.remove(byObject.remove(slot));
    }
  }

  void moved(long from, long to) {
    Long id = byObject.remove(from);
    if (id != null) {
      assign(to, id);
    }
  }

  private void assign(long object, long id) {
    byObject.put(object, id);
    byId.put(id, object);
  }
}
