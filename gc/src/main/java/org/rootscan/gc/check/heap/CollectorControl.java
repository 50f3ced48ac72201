package org.rootscan.gc.check.heap;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Supervisor;

/** How the checker watches a collector, and takes its place. */
public interface CollectorControl {
  /** A {@link #boundary} that stands for the program's latest instruction. */
  long LAST_INSTRUCTION = -1;

  void listen(CollectorListener listener);

  void stopListening(CollectorListener listener);

  void setProbe(HeapProbe probe);

  boolean isCollecting();

  CollectorTraits traits();

  /**
   * Has a collector of Ruby 1.8's time spare typed structs and null ones what Ruby 3 spares them.
   */
  void judgeByRuby3();

  /** Has a collector of Ruby 3 copy and resize short contents where that Ruby would embed them. */
  void embedShortContents();

  /**
   * Leaves deaths to a supervisor from now on. The flag has what is left at the end freed in the
   * opposite order.
   */
  void supervise(Supervisor supervisor, boolean freesBackward);

  /** Does a supervisor's work, during which the runtime behaves as in a collection. */
  void collect(Runnable work);

  /** Shows what the runtime finds that it needs, once everything reachable is marked. */
  void markLate(LongPredicate isMarked, Edges edges);

  /** Runs a wrapper's dcompact. */
  void compact(long wrapper);

  /** Whether a dead wrapper's dfree runs only once the collection is over. */
  boolean waitsToRelease(long wrapper);

  /** Runs a dead wrapper's dfree. */
  void release(long wrapper);

  /**
   * False if freeing a wrapper, or else marking and compacting it, is sure to run none of the
   * program's code.
   */
  default boolean mayCallProgram(long wrapper, boolean freeing) {
    return true;
  }

  boolean hasFinalizers(long object);

  void runFinalizers(long object);

  /** Null unless the objects belong to a runtime outside the machine. */
  default @Nullable OutsideHeap outside() {
    return null;
  }

  /**
   * While such a runtime is about to call a function, or takes its result: the place that this
   * counts as. Else 0.
   */
  default long boundary() {
    return 0;
  }
}
