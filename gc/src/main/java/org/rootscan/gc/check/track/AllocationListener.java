package org.rootscan.gc.check.track;

/** Is told of moments in the lives of allocations. */
public interface AllocationListener {
  default void allocated(int number) {}

  default void freed(int number) {}

  /** The roots have been scanned, this many times so far. */
  default void scanned(int scans) {}

  /** The program has ended, and its finalizers are about to run. */
  default void ending() {}
}
