package org.rootscan.gc.heap;

/** Ruby 1.8's tagging of a VALUE, the same at both word sizes. */
public final class Values {
  public static final long FALSE = 0;
  public static final long TRUE = 2;
  public static final long NIL = 4;
  public static final long UNDEF = 6;

  /** The low byte of a symbol; its ID is above that. */
  public static final long SYMBOL_TAG = 0x0e;

  private Values() {}

  /** Whether a VALUE is whole in itself, with no slot in the heap. */
  public static boolean isSpecial(long value) {
    return (value & 3) != 0 || (value & ~NIL) == 0;
  }

  public static boolean isTruthy(long value) {
    return (value & ~NIL) != 0;
  }

  public static boolean isFixnum(long value) {
    return (value & 1) != 0;
  }

  public static boolean isSymbol(long value) {
    return (value & 0xff) == SYMBOL_TAG;
  }

  public static long fixnum(long number) {
    return (number << 1) | 1;
  }

  public static long symbol(long id) {
    return (id << 8) | SYMBOL_TAG;
  }

  public static long idOf(long symbol) {
    return symbol >>> 8;
  }

  public static long bool(boolean truth) {
    return truth ? TRUE : FALSE;
  }
}
