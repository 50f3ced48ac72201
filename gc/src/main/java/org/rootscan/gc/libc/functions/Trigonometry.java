package org.rootscan.gc.libc.functions;

/**
 * The circular functions, rounded from more bits than a double has, as {@link Exponentials} are.
 */
final class Trigonometry {
  /** A quarter turn is the sum of these. */
  private static final double[] QUARTER = {
    0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110
  };

  /** Outside these, {@link StrictMath} answers. */
  private static final double SMALLEST = 0x1p-40;

  private static final double LARGEST = 0x1p40;

  /** 1 over each factorial. */
  private static final Wide[] TERMS = new Wide[24];

  static {
    for (int i = 0; i < TERMS.length; i++) {
      TERMS[i] = i == 0 ? Wide.ONE : TERMS[i - 1].over(Wide.of(i));
    }
  }

  private Trigonometry() {}

  static double sin(double x) {
    return isOrdinary(x) ? sine(x, 0).high() : StrictMath.sin(x);
  }

  static double cos(double x) {
    return isOrdinary(x) ? sine(x, 1).high() : StrictMath.cos(x);
  }

  static double tan(double x) {
    return isOrdinary(x) ? sine(x, 0).over(sine(x, 1)).high() : StrictMath.tan(x);
  }

  // Each inverse improves a guess by one step of Newton's method.

  static double asin(double x) {
    double guess = StrictMath.asin(x);
    return isOrdinary(x) && Math.abs(x) < 1
        ? guess - sine(guess, 0).plus(-x).high() / StrictMath.cos(guess)
        : guess;
  }

  static double acos(double x) {
    double guess = StrictMath.acos(x);
    return isOrdinary(x) && Math.abs(x) < 1
        ? guess + sine(guess, 1).plus(-x).high() / StrictMath.sin(guess)
        : guess;
  }

  static double atan(double x) {
    return atan2(x, 1);
  }

  static double atan2(double y, double x) {
    double guess = StrictMath.atan2(y, x);
    if (Math.abs(y) > 0x1p60 * Math.abs(x)) {
      return Math.copySign(QUARTER[0], y);
    }
    if (!isOrdinary(x) || !isOrdinary(y)) {
      return guess;
    }
    Wide sin = sine(guess, 0);
    Wide cos = sine(guess, 1);
    return guess + cos.times(y).plus(sin.times(-x)).high() / (x * cos.high() + y * sin.high());
  }

  static double hypot(double x, double y) {
    double guess = StrictMath.hypot(x, y);
    return isOrdinary(guess)
        ? guess
            + Wide.product(x, x).plus(Wide.product(y, y)).plus(Wide.product(guess, -guess)).high()
                / (2 * guess)
        : guess;
  }

  private static boolean isOrdinary(double x) {
    return Math.abs(x) > SMALLEST && Math.abs(x) < LARGEST;
  }

  /** The sine of an angle and so many more quarter turns. */
  private static Wide sine(double x, int more) {
    double quarters = Math.rint(x / QUARTER[0]);
    Wide rest = Wide.of(x);
    for (double part : QUARTER) {
      rest = rest.plus(Wide.product(-quarters, part));
    }
    long quadrant = (long) quarters + more;
    boolean cosine = (quadrant & 1) != 0;
    Wide square = rest.times(rest).negated();
    Wide sum = Wide.of(0);
    for (int i = TERMS.length - (cosine ? 2 : 1); i >= 0; i -= 2) {
      sum = sum.times(square).plus(TERMS[i]);
    }
    sum = cosine ? sum : sum.times(rest);
    return (quadrant & 2) != 0 ? sum.negated() : sum;
  }
}
