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

  /**
   * As {@link #release}, but leaves for later what may not be done inside a collection: closing a
   * file, or a dfree that is not marked as immediate. If it returns true, the slot's last two words
   * say what is left.
   */
  boolean beginRelease(long object);

  /** Does what was left, if the slot's fourth word is not 0. */
  void finishRelease(long slot);

  /**
   * Says that an object has been copied to a new slot, so that tables which know it by address can
   * follow.
   */
  void moved(long from, long to);

  /** Shows the visitor the roots that are not pinned, after objects have moved. */
  void updateRoots(EdgeVisitor visitor);

  /** Whether so much of the machine stack is in use that marking should not recurse. */
  boolean isStackNearlyFull();

  /** Returns what to throw when memory has run out. */
  RuntimeException outOfMemory();
}
