package org.rootscan.gc.check.heap;

import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;

/** How the checker watches a collector, and makes it collect. */
public interface CollectorControl {
  void listen(CollectorListener listener);

  void stopListening(CollectorListener listener);

  void setProbe(HeapProbe probe);

  boolean isCollecting();

  /** Whether the program has turned collection off. */
  boolean isDisabled();

  /**
   * Forces collections from now on.
   *
   * @param here is asked at each point where a collection can start
   * @param promotes under {@link ForcedCollection#MINOR_KEEPING_YOUNG}, chooses the wrappers that
   *     grow old
   */
  void force(ForcedCollection how, BooleanSupplier here, LongPredicate promotes);
}
