package org.rootscan.gc.event;

/**
 * Is told of each object, for tools that follow them one by one. It must not change the machine.
 */
public interface HeapProbe {
  /** Hears nothing. */
  HeapProbe NONE = new HeapProbe() {};

  default void objectMade(long slot) {}

  /** An object is dead. What it owns has not been released yet. */
  default void objectFreed(long slot) {}

  /** The program has declared an object dead, and nothing that it owns will be released. */
  default void objectRecycled(long slot) {}

  default void objectMoved(long from, long to) {}

  /** An object is in another slot, and its VALUE has not changed. */
  default void objectSlid(long object) {}

  /** What is freed from now on belongs to the object in this slot; with 0, to none. */
  default void releasing(long slot) {}

  /** The runtime is about to look at the object that a VALUE names. */
  default void using(long value) {}

  /**
   * The runtime is about to use the argument in this {@code i} register, counting from 0, as a
   * VALUE.
   */
  default void takingArgument(int index) {}

  /**
   * Whether it knows that a VALUE which the runtime has in hand is of a freed object, whatever is
   * in its slot now.
   */
  default boolean knowsFreed(long value) {
    return false;
  }

  /** The program has ended, and its finalizers are about to run. */
  default void ending() {}

  /** A dmark has marked a word, as a VALUE. */
  default void marking(long value) {}
}
