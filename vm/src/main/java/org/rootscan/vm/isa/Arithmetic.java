package org.rootscan.vm.isa;

/**
 * The arithmetic that differs between word sizes, written once for every engine.
 *
 * <p>Words are zero-extended longs, and {@code unused} is the number of bits above a word: 32 or 0.
 * Results may have stray high bits, which the caller masks off. Divisors are not zero.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static long signed(long word, int unused) {
    return word << unused >> unused;
  }

  public static boolean less(long a, long b, int unused) {
    return a << unused < b << unused;
  }

  /** Biases both sides, because C2 on Java 17 has miscompiled inlined {@code compareUnsigned}. */
  public static boolean below(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  public static long multiplyHigh(long a, long b, int unused) {
    return unused != 0
        ? (a * b) >>> 32
        : Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  public static long divide(long a, long b, int unused) {
    return signed(a, unused) / signed(b, unused);
  }

  public static long remainder(long a, long b, int unused) {
    return signed(a, unused) % signed(b, unused);
  }

  public static long divideUnsigned(long a, long b, int unused) {
    return unused != 0 ? a / b : Long.divideUnsigned(a, b);
  }

  public static long remainderUnsigned(long a, long b, int unused) {
    return unused != 0 ? a % b : Long.remainderUnsigned(a, b);
  }

  public static long shiftLeft(long a, long count, int unused) {
    return a << (count & (63 - unused));
  }

  public static long shiftRight(long a, long count, int unused) {
    return a >>> (count & (63 - unused));
  }

  public static long shiftRightSigned(long a, long count, int unused) {
    return signed(a, unused) >> (count & (63 - unused));
  }

  public static long truncate(double value, int unused) {
    return unused != 0 ? (long) (int) value : (long) value;
  }
}
