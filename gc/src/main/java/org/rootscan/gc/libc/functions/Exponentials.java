package org.rootscan.gc.libc.functions;

/**
 * Powers and logarithms, worked out to more bits than a double has and then rounded. {@link
 * StrictMath} is a bit out for about one argument in ten, as in {@code exp(1)}, so it is left with
 * the first guesses and the ends of the range.
 */
final class Exponentials {
  static final Wide LN2 = new Wide(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);

  /** e to this power, and to minus it, is a normal number. */
  private static final double LARGEST_EXPONENT = 708;

  private static final int STEPS = 256;
  private static final Wide STEP = LN2.times(1.0 / STEPS);

  /** 2 to the power of each number of steps, where all of them make 1. */
  private static final Wide[] POWERS = new Wide[STEPS];

  static {
    Wide root = Wide.ONE;
    for (int term = 12; term > 0; term--) {
      root = root.times(STEP).over(Wide.of(term)).plus(1);
    }
    for (int i = 0; i < STEPS; i++) {
      POWERS[i] = i == 0 ? Wide.ONE : POWERS[i - 1].times(root);
    }
  }

  private Exponentials() {}

  static double exp(double x) {
    return isInRange(x) ? rounded(Wide.of(x)) : StrictMath.exp(x);
  }

  /** For an exponent whose result is a normal number. */
  static Wide exp(Wide exponent) {
    int twos = twosIn(exponent);
    return wideExp(exponent.plus(LN2.times(-twos))).times(Math.scalb(1.0, twos));
  }

  /**
   * The product is made before the power of two is applied, so only the result can leave the range.
   */
  static double timesExp(Wide factor, Wide exponent) {
    if (!isInRange(exponent.high() / 2)) {
      return factor.high() * StrictMath.exp(exponent.high());
    }
    int twos = twosIn(exponent);
    return Math.scalb(wideExp(exponent.plus(LN2.times(-twos))).times(factor).high(), twos);
  }

  static double exp2(double x) {
    return pow(2, x);
  }

  static double cosh(double x) {
    return Math.abs(x) > 0.35 && isInRange(x)
        ? 0.5 * exp(Math.abs(x)) + 0.5 / exp(Math.abs(x))
        : StrictMath.cosh(x);
  }

  static double log(double x) {
    return hasLogarithm(x) ? wideLog(x).high() : StrictMath.log(x);
  }

  /** For a positive number. */
  static Wide log(Wide x) {
    double excess = x.low() / x.high();
    return wideLog(x.high())
        .plus(Wide.of(x.low()).over(Wide.of(x.high())))
        .plus(-excess * excess / 2);
  }

  static double log2(double x) {
    return hasLogarithm(x) ? wideLog(x).over(LN2).high() : StrictMath.log(x);
  }

  /** In C, unlike Java, 1 to any power is 1, and so is -1 to an infinite one. */
  static double pow(double x, double y) {
    if (x == 1 || (x == -1 && Double.isInfinite(y))) {
      return 1;
    }
    if (y == 2 || y == -1) {
      return y == 2 ? x * x : 1 / x;
    }
    if (y == 0.5 && x > 0) {
      return Math.sqrt(x);
    }
    if (hasLogarithm(Math.abs(x)) && (x > 0 || y == Math.rint(y))) {
      Wide exponent = wideLog(Math.abs(x)).times(y);
      if (isInRange(exponent.high())) {
        return (x < 0 && y % 2 != 0 ? -1 : 1)
            * (isExactPower(x, y) ? wholePower(Math.abs(x), (int) y) : rounded(exponent));
      }
    }
    return StrictMath.pow(x, y);
  }

  /** Such a power may lie just half way between two doubles, where no approximation can decide. */
  private static boolean isExactPower(double x, double y) {
    return x == Math.rint(x) && y == Math.rint(y) && y >= 0 && y * (Math.getExponent(x) + 1) <= 100;
  }

  private static double wholePower(double x, int y) {
    Wide power = Wide.ONE;
    for (int i = 0; i < y; i++) {
      power = power.times(x);
    }
    return power.high();
  }

  private static boolean isInRange(double exponent) {
    return Math.abs(exponent) < LARGEST_EXPONENT;
  }

  private static boolean hasLogarithm(double x) {
    return x > 0 && x < Double.POSITIVE_INFINITY;
  }

  private static double rounded(Wide exponent) {
    int twos = twosIn(exponent);
    return Math.scalb(wideExp(exponent.plus(LN2.times(-twos))).high(), twos);
  }

  private static int twosIn(Wide exponent) {
    return (int) Math.rint(exponent.high() / LN2.high());
  }

  /**
   * For an argument no larger than about 1. What whole steps leave of it is small enough for a
   * short series.
   */
  private static Wide wideExp(Wide x) {
    int steps = (int) Math.rint(x.high() / STEP.high());
    Wide rest = x.plus(STEP.times(-steps));
    double r = rest.high();
    double tail =
        r * r * r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r / 5040))));
    return rest.times(rest)
        .times(0.5)
        .plus(tail)
        .plus(rest)
        .plus(1)
        .times(POWERS[Math.floorMod(steps, STEPS)])
        .times(Math.scalb(1.0, Math.floorDiv(steps, STEPS)));
  }

  /**
   * The power of two is taken out, and a guess at the rest is improved by one step of Newton's
   * method.
   */
  private static Wide wideLog(double x) {
    int twos = Reals.exponent(x);
    twos -= Math.scalb(x, -twos) < 0.7 ? 1 : 0;
    double rest = Math.scalb(x, -twos);
    double u = rest - 1;
    double guess = StrictMath.log(rest);
    Wide log =
        Math.abs(u) < 0x1p-20
            ? Wide.product(u, -u / 2).plus(u * u * u * (1.0 / 3 - u / 4)).plus(u)
            : wideExp(Wide.of(-guess)).times(rest).plus(-1).plus(guess);
    return log.plus(LN2.times(twos));
  }
}
