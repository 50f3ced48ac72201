package org.rootscan.gc.check.track;

/** Is told of moments in the lives of allocations. */
public interface AllocationListener {
  default void allocated(Allocation allocation) {}

  /** An object or a block has died. Its memory is still as it was. */
  default void freed(Allocation allocation) {}

  /**
   * The program is storing a value of one origin over a word of another. One of them is not plain.
   */
  default void storing(long address, int origin, int overwritten) {}

  /** The runtime is calling a dfree. */
  default void releasing(long dfree, long struct) {}

  default void tagSet(long tag) {}

  default void jumping(long tag) {}

  /** The program has ended, and its finalizers are about to run. */
  default void ending() {}
}
