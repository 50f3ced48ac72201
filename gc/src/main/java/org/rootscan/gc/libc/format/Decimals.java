package org.rootscan.gc.libc.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A double's digits as C prints them: its exact value, rounded half to even. Java's own formatter
 * rounds the shortest decimal form half up, which differs.
 */
public final class Decimals {
  /** Those of a double's fraction. */
  private static final int HEX_DIGITS = 13;

  private final BigDecimal exact;

  /** The {@code #} flag: keep the point, and for {@code %g} the trailing zeros. */
  private final boolean alternate;

  public Decimals(double magnitude, boolean alternate) {
    exact = new BigDecimal(magnitude);
    this.alternate = alternate;
  }

  String fixed(int digits) {
    return withPoint(exact.setScale(digits, RoundingMode.HALF_EVEN).toPlainString());
  }

  String scientific(int digits) {
    int exponent = exponent(digits + 1);
    BigDecimal mantissa = exact.movePointLeft(exponent).setScale(digits, RoundingMode.HALF_EVEN);
    return withPoint(mantissa.toPlainString())
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  public String general(int precision) {
    int significant = Math.max(1, precision);
    int exponent = exponent(significant);
    String text =
        exponent >= -4 && exponent < significant
            ? fixed(significant - 1 - exponent)
            : scientific(significant - 1);
    return alternate || !text.contains(".") ? text : text.replaceFirst("\\.?0*+(e|$)", "$1");
  }

  /**
   * What follows the {@code 0x} of {@code %a}. A negative count asks for as many digits as it
   * takes.
   */
  static String hexadecimal(double magnitude, int digits, boolean alternate) {
    long fraction = Double.doubleToRawLongBits(magnitude) & ((1L << (4 * HEX_DIGITS)) - 1);
    int count =
        digits >= 0 ? digits : Math.max(0, HEX_DIGITS - Long.numberOfTrailingZeros(fraction) / 4);
    int kept = Math.min(count, HEX_DIGITS);
    int exponent = magnitude == 0 ? 0 : Math.max(Math.getExponent(magnitude), Double.MIN_EXPONENT);
    String text = Long.toHexString((long) Math.rint(Math.scalb(magnitude, 4 * kept - exponent)));
    text = "0".repeat(kept + 1 - text.length()) + text + "0".repeat(count - kept);
    return text.charAt(0)
        + (count > 0 || alternate ? "." : "")
        + text.substring(1)
        + (exponent < 0 ? "p" : "p+")
        + exponent;
  }

  private int exponent(int significant) {
    BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
    return exact.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
  }

  private String withPoint(String digits) {
    return alternate && !digits.contains(".") ? digits + "." : digits;
  }
}
