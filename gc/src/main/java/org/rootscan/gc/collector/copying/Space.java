package org.rootscan.gc.collector.copying;

import java.util.BitSet;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.Pages;

/**
 * A set of pages, filled one slot after another. A page belongs to a space by being listed in it,
 * so none need be copied to change sides.
 */
final class Space {
  /** In the order in which they were added. */
  final LongStack list = new LongStack();

  private final BitSet members = new BitSet();
  private final Pool pool;
  private final Pages pages;
  private final int slotSize;
  private long next;
  private long end;

  Space(Pool pool, int slotSize) {
    this.pool = pool;
    this.slotSize = slotSize;
    pages = pool.pages;
  }

  boolean has(int page) {
    return members.get(page);
  }

  /** Whether the next slot needs a new page. */
  boolean isPageFull() {
    return next == end;
  }

  /** The next slot, or 0 if there is no memory for it. */
  long take() {
    if (next == end) {
      int page = pool.take();
      if (page < 0) {
        return 0;
      }
      adopt(page);
      next = pages.start(page);
      end = pages.end(page);
    }
    next += slotSize;
    return next - slotSize;
  }

  /** Takes over a page as it is. Its free slots stay unused until it is evacuated. */
  void adopt(int page) {
    list.push(page);
    members.set(page);
  }

  /** Whether a slot is the next that will be given out, and so where a scan has caught up. */
  boolean isFrontier(long slot) {
    return slot == next;
  }
}
