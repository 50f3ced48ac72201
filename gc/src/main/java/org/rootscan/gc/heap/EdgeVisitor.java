package org.rootscan.gc.heap;

/** Is shown references, from the roots or from an object. A collector marks by being one. */
public interface EdgeVisitor {
  /** A word of memory that holds a VALUE. A moving collector may rewrite it. */
  void field(long location);

  /** A VALUE whose holder will ask where its object has gone, in a dcompact. */
  default void movable(long value) {
    pinned(value);
  }

  /**
   * Whether this visitor rewrites references after a move, so that a wrapped struct runs its
   * dcompact and not its dmark.
   */
  default boolean isUpdating() {
    return false;
  }

  /** Whether a conservative scan is to show it immediates too, as pinned. */
  default boolean seesImmediates() {
    return false;
  }

  /** A VALUE held where it cannot be rewritten, so its object must stay put. */
  void pinned(long value);

  /**
   * A slot that an ambiguous word points at. The word may be an integer that only looks like a
   * reference, so the slot may be free, and if it is not its object must stay put.
   */
  void ambiguous(long slot);

  /**
   * The visitor for references that Ruby marks through its public API, which forgets the depth so
   * far.
   */
  default EdgeVisitor restarted() {
    return this;
  }
}
