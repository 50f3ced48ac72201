package org.rootscan.gc.libc.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A double's digits as C prints them: its exact value, rounded half to even. Java's own formatter
 * rounds the shortest decimal form half up, which differs.
 */
final class Decimals {
  private final BigDecimal exact;

  /** The {@code #} flag: keep the point, and for {@code %g} the trailing zeros. */
  private final boolean alternate;

  Decimals(double magnitude, boolean alternate) {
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

  String general(int precision) {
    int significant = Math.max(1, precision);
    int exponent = exponent(significant);
    String text =
        exponent >= -4 && exponent < significant
            ? fixed(significant - 1 - exponent)
            : scientific(significant - 1);
    return alternate || !text.contains(".") ? text : text.replaceFirst("\\.?0*+(e|$)", "$1");
  }

  private int exponent(int significant) {
    BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
    return exact.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
  }

  private String withPoint(String digits) {
    return alternate && !digits.contains(".") ? digits + "." : digits;
  }
}
