package org.rootscan.vm.isa;

/**
 * Floating-point operations whose NaNs have the same bits on every host and in both engines.
 *
 * <p>Moving a number keeps all its bits. Arithmetic gives its first operand that is a NaN, made
 * quiet, or else {@link Double#NaN}.
 */
public final class FloatingPoint {
  private static final long QUIET = 1L << 51;
  private static final long EXPONENT = 0x7ffL << 52;
  private static final int SINGLE_QUIET = 1 << 22;
  private static final int SINGLE_EXPONENT = 0xff << 23;
  private static final int SINGLE_FRACTION = (1 << 23) - 1;

  /** How many more bits a double's fraction has than a single's. */
  private static final int WIDER = 29;

  private FloatingPoint() {}

  public static double add(double a, double b) {
    return resultOf(a + b, a, b);
  }

  public static double subtract(double a, double b) {
    return resultOf(a - b, a, b);
  }

  public static double multiply(double a, double b) {
    return resultOf(a * b, a, b);
  }

  public static double divide(double a, double b) {
    return resultOf(a / b, a, b);
  }

  public static double sqrt(double a) {
    return resultOf(Math.sqrt(a), a, a);
  }

  /** Rounds to single precision. */
  public static double single(double a) {
    return Double.isNaN(a) ? widen(narrow(nanFrom(a, a))) : (float) a;
  }

  /**
   * A result that the host worked out from these operands, with the right NaN in place of its own.
   */
  public static double resultOf(double result, double a, double b) {
    return Double.isNaN(result) ? nanFrom(a, b) : result;
  }

  private static double nanFrom(double a, double b) {
    double first = Double.isNaN(a) ? a : Double.isNaN(b) ? b : Double.NaN;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(first) | QUIET);
  }

  /** The double that stands for a single's bits. */
  public static double widen(int bits) {
    float value = Float.intBitsToFloat(bits);
    return Float.isNaN(value)
        ? Double.longBitsToDouble(
            (bits < 0 ? Long.MIN_VALUE : 0) | EXPONENT | ((long) (bits & SINGLE_FRACTION) << WIDER))
        : value;
  }

  /** The bits of the nearest single. */
  public static int narrow(double value) {
    if (!Double.isNaN(value)) {
      return Float.floatToRawIntBits((float) value);
    }
    long bits = Double.doubleToRawLongBits(value);
    int fraction = (int) (bits >>> WIDER) & SINGLE_FRACTION;
    return (bits < 0 ? Integer.MIN_VALUE : 0)
        | SINGLE_EXPONENT
        | (fraction == 0 ? SINGLE_QUIET : fraction);
  }
}
