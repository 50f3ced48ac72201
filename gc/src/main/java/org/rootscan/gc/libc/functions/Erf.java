package org.rootscan.gc.libc.functions;

/**
 * The error function and its complement, from a series near zero and a continued fraction beyond.
 */
final class Erf {
  private static final Wide ROOT_OF_PI = Wide.PI.sqrt();

  /** Where the two ways take about as many steps. */
  private static final double END_OF_SERIES = 2.5;

  /** From here the complement is too small for a double. */
  private static final double END_OF_TAIL = 28;

  /** Below this the function is a straight line, and a {@link Wide} product could underflow. */
  private static final double TINY = 0x1p-500;

  private Erf() {}

  static double erf(double x) {
    double size = Math.abs(x);
    if (size < TINY) {
      return Math.copySign(Wide.of(2 * size / TINY).over(ROOT_OF_PI).high() * TINY, x);
    }
    return Double.isNaN(x) ? x : Math.copySign(ofPositive(size).high(), x);
  }

  static double erfc(double x) {
    if (Double.isNaN(x) || x > END_OF_TAIL) {
      return Double.isNaN(x) ? x : 0;
    }
    if (x >= END_OF_SERIES) {
      return Exponentials.timesExp(fraction(x), Wide.product(x, -x));
    }
    return ofPositive(Math.abs(x)).times(x < 0 ? 1 : -1).plus(1).high();
  }

  private static Wide ofPositive(double x) {
    return x < END_OF_SERIES ? series(x) : Wide.sum(1, -erfc(x));
  }

  /** Of the two usual series, this is the one whose terms do not cancel. */
  private static Wide series(double x) {
    Wide square = Wide.product(x, x);
    Wide term = Wide.of(2 * x);
    Wide sum = term;
    for (int odd = 3; term.high() > sum.high() * 0x1p-80; odd += 2) {
      term = term.times(square).over(Wide.of(odd / 2.0));
      sum = sum.plus(term);
    }
    return sum.times(Exponentials.exp(square.negated())).over(ROOT_OF_PI);
  }

  /** erfc(x) * exp(x * x), by Laplace's fraction. */
  private static Wide fraction(double x) {
    Wide divisor = Wide.of(x);
    for (int depth = 16 + (int) (450 / (x * x)); depth > 0; depth--) {
      divisor = Wide.of(depth / 2.0).over(divisor).plus(x);
    }
    return Wide.ONE.over(divisor.times(ROOT_OF_PI));
  }
}
