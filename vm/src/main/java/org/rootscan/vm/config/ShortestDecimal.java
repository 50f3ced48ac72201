package org.rootscan.vm.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/**
 * The fewest digits that read back as a given double. Everything that shows a double uses this,
 * since the digits of {@link Double#toString} depend on the JDK's version.
 */
public final class ShortestDecimal {
  private ShortestDecimal() {}

  /** A number such as {@code 0.001}, {@code 100.0} or {@code 1.0E7}. */
  public static String of(double number) {
    return of(number, -3, 7, "E%d");
  }

  /**
   * A number with at least one digit after its point. It has no exponent if that would be from
   * {@code lowest} up to but not including {@code beyond}.
   */
  public static String of(double number, int lowest, int beyond, String exponentFormat) {
    if (Double.isNaN(number)) {
      return "NaN";
    }
    String sign = Double.doubleToRawLongBits(number) < 0 ? "-" : "";
    if (number == 0 || Double.isInfinite(number)) {
      return sign + (number == 0 ? "0.0" : "Infinity");
    }
    BigDecimal digits = digits(Math.abs(number));
    int exponent = digits.precision() - digits.scale() - 1;
    boolean plain = exponent >= lowest && exponent < beyond;
    String text = (plain ? digits : digits.scaleByPowerOfTen(-exponent)).toPlainString();
    return sign
        + text
        + (text.contains(".") ? "" : ".0")
        + (plain ? "" : String.format(Locale.ROOT, exponentFormat, exponent));
  }

  /**
   * The nearest is tried first. At a power of two the gap above is the wider, so one that is
   * further up may do.
   */
  private static BigDecimal digits(double magnitude) {
    BigDecimal exact = new BigDecimal(magnitude);
    for (int count = 1; ; count++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        BigDecimal candidate = exact.round(new MathContext(count, mode));
        if (Double.parseDouble(candidate.toString()) == magnitude) {
          return candidate.stripTrailingZeros();
        }
      }
    }
  }
}
