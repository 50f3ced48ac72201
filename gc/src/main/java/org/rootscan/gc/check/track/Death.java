package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;

/**
 * How an allocation ended, or moved.
 *
 * @param collection the one that did it, counting from 1; or 0
 * @param with for a block, the dead object that it was freed with
 */
public record Death(How how, CallStack stack, long collection, @Nullable Allocation with) {
  /** The ways to end. */
  public enum How {
    /** By a collection; a block is still malloc's, until the collector sweeps. */
    COLLECTED,
    FREED,
    MOVED,
    RECYCLED,

    /** Its memory was handed out again. */
    REUSED,
    /** Its function returned. */
    RETURNED
  }
}
