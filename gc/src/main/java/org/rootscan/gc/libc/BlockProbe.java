package org.rootscan.gc.libc;

/**
 * Is told of each malloc'd block, for tools that follow them one by one. It must not change the
 * machine.
 */
public interface BlockProbe {
  /** Hears nothing. */
  BlockProbe NONE = new BlockProbe() {};

  /**
   * A block has been made, or resized where it is.
   *
   * @param counted whether a collector was told of its size
   */
  default void blockMade(long block, long size, boolean counted) {}

  /** A block has been resized, and is now at another address. */
  default void blockMoved(long from, long to, long size) {}

  /**
   * A block is about to be freed or resized, if it is one. Returns false if it is to be left alone.
   */
  default boolean freeing(long block) {
    return true;
  }

  default void blockFreed(long block) {}
}
