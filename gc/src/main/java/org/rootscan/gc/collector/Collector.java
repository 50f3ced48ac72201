package org.rootscan.gc.collector;

import java.util.function.LongConsumer;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.roots.PointerTest;

/** What the runtime asks of a collector. */
public interface Collector {
  PointerTest pointerTest();

  /** Returns a zeroed slot, collecting or growing first if it must. */
  long allocate();

  /** Collects everything that can be, now, unless collection is disabled. */
  void collect(Trigger trigger);

  /** Whether the collector is running, so that guest code can only be one of its callbacks. */
  boolean isCollecting();

  /** Called before {@code xmalloc}. It may collect. */
  void beforeMalloc(long bytes);

  /** Called before {@code xrealloc}. It may collect. */
  void beforeRealloc();

  /**
   * Called when the xmalloc family has made, resized or freed a block.
   *
   * @param requested the bytes asked for; 0 for a free
   * @param change how much the block's usable size grew
   */
  void accountMalloc(long requested, long change);

  /** Gives every slot that is in use, in heap order. */
  void forEachObject(LongConsumer action);

  Census census();

  /**
   * Does one complete mark from the roots and no sweep, for benchmarks. The program cannot go on
   * afterwards.
   *
   * @return the objects marked
   */
  long markOnly();

  /** Checks the collector's own invariants, and faults if one is broken. */
  void verify();
}
