package org.rootscan.gc.collector;

import java.util.function.LongPredicate;
import org.rootscan.gc.heap.EdgeVisitor;

/** What a collector asks of the runtime. */
public interface Mutator {
  /** Shows the visitor every root, in Ruby's order. */
  void scanRoots(EdgeVisitor visitor);

  /**
   * Called when everything reachable is marked. The runtime may show the visitor more, such as a
   * stopped thread that must live to be killed, and marking then goes on.
   */
  void markLate(LongPredicate isMarked, EdgeVisitor visitor);

  /** Called after a mark that has traced every live object. */
  void markedWholeHeap();

  /**
   * Frees what a dead object owns, and runs its dfree. Its slot is the collector's to deal with.
   */
  void release(long object);

  /** Whether so much of the machine stack is in use that marking should not recurse. */
  boolean isStackNearlyFull();

  /** Returns what to throw when memory has run out. */
  RuntimeException outOfMemory();
}
