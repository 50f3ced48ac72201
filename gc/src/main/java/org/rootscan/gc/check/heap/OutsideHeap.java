package org.rootscan.gc.check.heap;

import java.util.List;
import java.util.function.LongPredicate;
import org.rootscan.vm.machine.Frame;

/**
 * A runtime outside the machine, which may hold objects that the program does not. Asking it is
 * slow, so until a use is in doubt it is presumed to.
 */
public interface OutsideHeap {
  /** What it does to an object. */
  enum Hold {
    NONE,
    MOVABLE,
    PINNED
  }

  /** Whether an object is to stay though the program has no word for it. */
  boolean mayHold(long object);

  /**
   * A word of the program's mentions an object. Returns false if it is too late to keep that.
   *
   * @param wrapper the one whose memory the word is in, or 0
   */
  boolean keepFor(long object, long wrapper);

  /** Memory of a wrapper that is only presumed to be held is pointed at from another's. */
  void isBorrowedFrom(long wrapper);

  /** Whether an object's buffer or struct would go with it. */
  boolean freesWithObject(long object);

  /** Asks. The test tells the objects that the program does not hold. */
  Hold holdOn(long object, LongPredicate isPresumed);

  /** The calls that it is in, innermost first. */
  List<Frame> backtrace();
}
