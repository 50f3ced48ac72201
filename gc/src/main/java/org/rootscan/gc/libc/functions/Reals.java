package org.rootscan.gc.libc.functions;

/** The functions of {@code math.h} that {@link StrictMath} lacks, or defines differently. */
public final class Reals {
  /** Scaling by this many bits makes any subnormal number normal. */
  private static final int SUBNORMAL_BITS = 54;

  private Reals() {}

  public static double trunc(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** Halves go away from zero. */
  public static double round(double x) {
    double whole = trunc(x);
    return Math.abs(x - whole) >= 0.5 ? whole + Math.signum(x) : whole;
  }

  public static double min(double x, double y) {
    return Double.isNaN(x) ? y : Double.isNaN(y) ? x : Math.min(x, y);
  }

  public static double max(double x, double y) {
    return Double.isNaN(x) ? y : Double.isNaN(y) ? x : Math.max(x, y);
  }

  /** The power of two that leaves a fraction from a half up to 1; for zero, infinity and NaN, 0. */
  public static int exponent(double x) {
    if (x == 0 || !Double.isFinite(x)) {
      return 0;
    }
    return Math.abs(x) < Double.MIN_NORMAL
        ? exponent(Math.scalb(x, SUBNORMAL_BITS)) - SUBNORMAL_BITS
        : Math.getExponent(x) + 1;
  }

  public static double fraction(double x) {
    return Math.copySign(Double.isInfinite(x) ? 0 : x - trunc(x), x);
  }

  /** Changes the sign bit alone, even of a NaN. */
  static double withSignOf(double x, double y) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(x) & Long.MAX_VALUE)
            | (Double.doubleToRawLongBits(y) & Long.MIN_VALUE));
  }
}
