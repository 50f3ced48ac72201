package org.rootscan.gc.libc.functions;

/**
 * The inverse hyperbolic functions, as logarithms of arguments that have more bits than a double.
 */
final class Hyperbolics {
  /** The square of anything smaller is lost beside 1. */
  private static final double SMALL = 0x1p-28;

  /** Beside the square of anything larger, 1 is lost even in a {@link Wide}. */
  private static final double LARGE = 0x1p54;

  private Hyperbolics() {}

  static double asinh(double x) {
    double size = Math.abs(x);
    return size < SMALL || !Double.isFinite(x) ? x : Math.copySign(logOfSumWithRoot(size, 1), x);
  }

  static double acosh(double x) {
    return x < 1 ? Double.NaN : Double.isFinite(x) ? logOfSumWithRoot(x, -1) : x;
  }

  static double atanh(double x) {
    double size = Math.abs(x);
    if (size < SMALL || Double.isNaN(x)) {
      return x;
    }
    if (size >= 1) {
      return size == 1 ? x * Double.POSITIVE_INFINITY : Double.NaN;
    }
    return Math.copySign(
        Exponentials.log(Wide.sum(1, size).over(Wide.sum(1, -size))).high() / 2, x);
  }

  /** log(x + sqrt(x * x + added)). */
  private static double logOfSumWithRoot(double x, int added) {
    return x > LARGE
        ? Exponentials.log(Wide.of(x)).plus(Exponentials.LN2).high()
        : Exponentials.log(Wide.product(x, x).plus(added).sqrt().plus(x)).high();
  }
}
