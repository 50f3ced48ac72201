package org.rootscan.vm.config;

import java.util.Locale;
import java.util.OptionalLong;

/** Whole numbers as people write them in options: {@code 4096}, {@code 0x1000}, {@code 4k}. */
public final class Quantity {
  private static final String SUFFIXES = "kmg";

  private Quantity() {}

  /** Reads a number that is not negative, or nothing. The suffixes are powers of 1024. */
  public static OptionalLong parse(String text) {
    String digits = text.toLowerCase(Locale.ROOT).replace("_", "");
    int power = digits.isEmpty() ? 0 : SUFFIXES.indexOf(digits.charAt(digits.length() - 1)) + 1;
    if (power > 0) {
      digits = digits.substring(0, digits.length() - 1);
    }
    try {
      long value =
          digits.startsWith("0x")
              ? Long.parseLong(digits.substring(2), 16)
              : Long.parseLong(digits);
      return value < 0
          ? OptionalLong.empty()
          : OptionalLong.of(Math.multiplyExact(value, 1L << (10 * power)));
    } catch (NumberFormatException | ArithmeticException e) {
      return OptionalLong.empty();
    }
  }

  /** Writes a number with the largest suffix that loses nothing. */
  public static String format(long value) {
    for (int power = SUFFIXES.length(); power > 0; power--) {
      long unit = 1L << (10 * power);
      if (value != 0 && value % unit == 0) {
        return Long.toString(value / unit) + SUFFIXES.charAt(power - 1);
      }
    }
    return Long.toString(value);
  }

  /** Writes an address or a raw word. */
  public static String hex(long value) {
    return "0x" + Long.toHexString(value);
  }
}
