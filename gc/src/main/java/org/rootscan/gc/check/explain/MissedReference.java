package org.rootscan.gc.check.explain;

import org.rootscan.gc.check.finding.Cause;

/**
 * A place that held a reference, or something made from one, and why the collector did not count
 * it.
 *
 * @param address 0 for a register
 * @param place in words: {@code l1}, {@code the global cache}
 * @param why completes a sentence about the place
 */
record MissedReference(long address, String place, Cause cause, String why, Rank rank) {
  /**
   * How likely a place is to be the one that the program relied on, the likeliest first. A
   * reference in the machine is the program's working copy; one in a global may be only a note.
   */
  enum Rank {
    BARRIER,
    MACHINE,
    DERIVED,
    BLOCK,
    GLOBAL,
    DISGUISED,
    SCRATCH;

    boolean isAbove(Rank other) {
      return compareTo(other) < 0;
    }
  }
}
