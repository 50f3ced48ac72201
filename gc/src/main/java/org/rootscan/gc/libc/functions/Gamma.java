package org.rootscan.gc.libc.functions;

/**
 * The gamma function and its logarithm, by Stirling's series. Small arguments are stepped up to
 * where that converges, and negative ones are reflected.
 */
final class Gamma {
  private static final int LEAST_FOR_SERIES = 24;

  /** The series' coefficients after the first, which is 1/12: Bernoulli's B(2k) over 2k(2k - 1). */
  private static final double[] COEFFICIENTS = {
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400,
    43867.0 / 244188
  };

  private static final Wide LOG_OF_ROOT_OF_TWO_PI = Exponentials.log(Wide.PI.times(2)).times(0.5);
  private static final Wide EULER = new Wide(0x1.2788cfc6fb619p-1, -0x1.6cb90701fbfabp-58);
  private static final double ZETA_2 = Math.PI * Math.PI / 6;
  private static final double ZETA_3 = 1.2020569031595942;
  private static final double ZETA_4 = ZETA_2 * ZETA_2 * 0.4;

  /** This close to 1 or 2, the logarithm is too small to be found as a difference. */
  private static final double NEAR = 0x1p-15;

  /** Closer to zero than this, gamma is the reciprocal. */
  private static final double TINY = 0x1p-70;

  /** Gamma overflows before this. */
  private static final double LARGE = 172;

  /** From here only the series' first term counts, and a {@link Wide} could overflow. */
  private static final double HUGE = 0x1p900;

  private Gamma() {}

  static double gamma(double x) {
    if (Math.abs(x) < TINY) {
      return 1 / x;
    }
    if (Double.isNaN(x) || isPole(x)) {
      return Double.NaN;
    }
    if (x > LARGE) {
      return Double.POSITIVE_INFINITY;
    }
    return sign(x) * Exponentials.timesExp(Wide.ONE, wideLog(x));
  }

  /** The logarithm of the magnitude. */
  static double log(double x) {
    if (!Double.isFinite(x) || isPole(x)) {
      return Double.isNaN(x) ? x : Double.POSITIVE_INFINITY;
    }
    if (Math.abs(x) < TINY) {
      return -Exponentials.log(Math.abs(x));
    }
    if (x > HUGE) {
      return Exponentials.log(Wide.of(x)).plus(-1).times(x / HUGE).high() * HUGE;
    }
    double whole = Math.rint(x);
    return (whole == 1 || whole == 2) && Math.abs(x - whole) < NEAR
        ? nearZeroOfLog(x - whole, whole - 1)
        : wideLog(x).high();
  }

  static int sign(double x) {
    boolean negative = x == 0 ? 1 / x < 0 : x < 0 && !isPole(x) && Math.floor(x) % 2 != 0;
    return negative ? -1 : 1;
  }

  private static boolean isPole(double x) {
    return x <= 0 && x == Math.rint(x);
  }

  /**
   * Taylor's series about 1. About 2, where the shift is 1, each coefficient's constant is 1 less.
   */
  private static double nearZeroOfLog(double d, double shift) {
    double rest = (ZETA_2 - shift) / 2 - d * ((ZETA_3 - shift) / 3 - d * (ZETA_4 - shift) / 4);
    return d == 0 ? 0 : EULER.negated().plus(shift).plus(d * rest).times(d).high();
  }

  private static Wide wideLog(double x) {
    if (x < 0) {
      Wide divisor = sinOfPiTimes(Math.abs(x - Math.rint(x))).times(-x);
      return Exponentials.log(Wide.PI.over(divisor)).plus(wideLog(-x).negated());
    }
    Wide stepped = Wide.of(x);
    Wide passed = Wide.ONE;
    while (stepped.high() < LEAST_FOR_SERIES) {
      passed = passed.times(stepped);
      stepped = stepped.plus(1);
    }
    return stirling(stepped).plus(Exponentials.log(passed).negated());
  }

  private static Wide stirling(Wide x) {
    double inverseSquare = 1 / (x.high() * x.high());
    double rest = 0;
    for (int i = COEFFICIENTS.length - 1; i >= 0; i--) {
      rest = (rest + COEFFICIENTS[i]) * inverseSquare;
    }
    return x.plus(-0.5)
        .times(Exponentials.log(x))
        .plus(x.negated())
        .plus(LOG_OF_ROOT_OF_TWO_PI)
        .plus(Wide.ONE.over(Wide.of(12)).plus(rest).over(x));
  }

  /** For a fraction of at most a half. */
  private static Wide sinOfPiTimes(double fraction) {
    Wide angle = Wide.PI.times(fraction);
    Wide square = angle.times(angle);
    Wide sum = Wide.ONE;
    for (int odd = 29; odd > 1; odd -= 2) {
      sum = sum.times(square).over(Wide.of(odd * (1.0 - odd))).plus(1);
    }
    return sum.times(angle);
  }
}
