package org.rootscan.gc.check.heap;

/** What a collector does at each point where the checker forces it to collect. */
public enum ForcedCollection {
  FULL(false),
  /** A full one that sweeps in the other direction, and moves everything that can move. */
  FULL_REVERSED_AND_MOVING(false),
  MINOR(true),
  /** Enough minor ones that whatever survives is old at once. */
  MINOR_PROMOTING(true),
  /** A minor one, in which wrappers are old at once and other objects stay young. */
  MINOR_KEEPING_YOUNG(true),
  /**
   * Everything is marked at one point and swept at the next, with the program running in between.
   */
  INCREMENTAL(true);

  private final boolean needsBarriers;

  ForcedCollection(boolean needsBarriers) {
    this.needsBarriers = needsBarriers;
  }

  /** Whether it means anything only to a collector that relies on a write barrier. */
  public boolean needsBarriers() {
    return needsBarriers;
  }
}
