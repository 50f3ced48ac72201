package org.rootscan.gc.check.track;

/**
 * Where a value came from, in one int: the number of the allocation that it was made from, or 0,
 * and three flags.
 *
 * <p>Whether it is the reference itself, a pointer into the thing, or a disguise is told by
 * comparing the value with the allocation's address.
 */
public final class Origin {
  public static final int PLAIN = 0;

  /** A register that will not be read again, or a saved copy of one. */
  public static final int DEAD = 1 << 30;

  /** Memory that has not been written since it became part of a frame or a block. */
  public static final int UNWRITTEN = 1 << 29;

  /**
   * A number that was computed from an address, such as a hash or a disguise, and is no pointer.
   */
  public static final int DERIVED = 1 << 28;

  static final int NUMBER = DERIVED - 1;

  /** Smaller values are no disguise for an address: too little of it is left. */
  public static final long SMALLEST_DISGUISE = 256;

  private Origin() {}

  public static int number(int origin) {
    return origin & NUMBER;
  }

  /** What goes with a value that is stored. */
  static int carried(int origin) {
    return origin & (NUMBER | DERIVED);
  }

  public static boolean isDerived(int origin) {
    return (origin & DERIVED) != 0;
  }

  /** Whether a value is there only by accident. */
  public static boolean isStale(int origin) {
    return (origin & (DEAD | UNWRITTEN)) != 0;
  }
}
