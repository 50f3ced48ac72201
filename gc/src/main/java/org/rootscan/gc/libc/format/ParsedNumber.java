package org.rootscan.gc.libc.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.vm.machine.Memory;

/**
 * The number that a text starts with, as {@code strtol} and {@code strtod} read it.
 *
 * @param bits the integer, or the bits of the double
 * @param length the characters used, or 0 if there is no number
 * @param outOfRange whether the type cannot hold the number
 */
public record ParsedNumber(long bits, int length, boolean outOfRange) {
  static final String SPACE = " \t\n\u000b\f\r";
  private static final Pattern REAL =
      Pattern.compile(
          "([-+]?)(?:(inf(?:inity)?)|(nan(?:\\(\\w*+\\))?)|0x([0-9a-f]++\\.?[0-9a-f]*+|\\.[0-9a-f]++)(p[-+]?\\d++)?"
              + "|(\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)",
          Pattern.CASE_INSENSITIVE);
  private static final int FRACTION_BITS = 52;
  private static final long PAYLOAD = (1L << (FRACTION_BITS - 1)) - 1;

  /** How many more bits of fraction a double has than a float. */
  private static final int FLOAT_TO_DOUBLE = 29;

  private static final ParsedNumber NONE = new ParsedNumber(0, 0, false);

  /**
   * As much of a C string as could be part of a number, so that reading through a long text stays
   * linear.
   */
  public static String candidate(Memory memory, long address) {
    StringBuilder text = new StringBuilder();
    char next = (char) memory.load(address, 1);
    while (SPACE.indexOf(next) >= 0) {
      next = (char) memory.load(address + text.append(next).length(), 1);
    }
    for (char last = 0; digit(next) < Character.MAX_RADIX || continues(last, next); ) {
      last = next;
      next = (char) memory.load(address + text.append(next).length(), 1);
    }
    return text.toString();
  }

  private static boolean continues(char last, char next) {
    return switch (next) {
      case '+', '-' -> last == 0 || "eEpP".indexOf(last) >= 0;
      case '(' -> last == 'n' || last == 'N';
      case '.', '_', ')' -> last != ')';
      default -> false;
    };
  }

  /**
   * An integer of so many bits. Base 0 lets a prefix choose. One that is out of range becomes the
   * nearest limit.
   */
  public static ParsedNumber integer(String text, int base, int width, boolean signed) {
    int at = afterSpace(text);
    boolean negative = text.startsWith("-", at);
    at += negative || text.startsWith("+", at) ? 1 : 0;
    boolean hex =
        (base == 0 || base == 16)
            && text.regionMatches(true, at, "0x", 0, 2)
            && at + 2 < text.length()
            && digit(text.charAt(at + 2)) < 16;
    int radix = hex ? 16 : base != 0 ? base : text.startsWith("0", at) ? 8 : 10;
    int first = hex ? at + 2 : at;
    BigInteger beyond = BigInteger.ONE.shiftLeft(width);
    BigInteger magnitude = BigInteger.ZERO;
    for (at = first; at < text.length() && digit(text.charAt(at)) < radix; at++) {
      magnitude =
          magnitude
              .multiply(BigInteger.valueOf(radix))
              .add(BigInteger.valueOf(digit(text.charAt(at))))
              .min(beyond);
    }
    if (at == first) {
      return NONE;
    }
    BigInteger value = negative ? magnitude.negate() : magnitude;
    if (signed ? value.bitLength() < width : magnitude.bitLength() <= width) {
      return new ParsedNumber(value.longValue(), at, false);
    }
    long lowest = -1L << (width - 1);
    return new ParsedNumber(!signed ? -1 : negative ? lowest : ~lowest, at, true);
  }

  /** A double, or a float that is rounded only once. */
  public static ParsedNumber real(String text, boolean single) {
    Matcher number = REAL.matcher(text).region(afterSpace(text), text.length());
    if (!number.lookingAt()) {
      return NONE;
    }
    String digits = number.group(4) != null ? number.group(4) : number.group(6);
    double value =
        number.group(2) != null
            ? Double.POSITIVE_INFINITY
            : number.group(3) != null ? nan(number.group(3), single) : 0;
    if (digits != null) {
      // Java insists on the exponent of a hexadecimal number.
      String literal =
          number.group() + (number.group(4) != null && number.group(5) == null ? "p0" : "");
      value = single ? Float.parseFloat(literal) : Double.parseDouble(literal);
    }
    boolean tiny = Math.abs(value) < (single ? Float.MIN_NORMAL : Double.MIN_NORMAL);
    return new ParsedNumber(
        Double.doubleToRawLongBits(Math.copySign(value, number.group(1).equals("-") ? -1 : 1)),
        number.end(),
        digits != null
            && (Double.isInfinite(value) || (tiny && !isExactly(number, digits, Math.abs(value)))));
  }

  /** A quiet NaN. A number in parentheses gives the low bits of its fraction. */
  private static double nan(String text, boolean single) {
    String inside = text.endsWith(")") ? text.substring("nan(".length(), text.length() - 1) : "";
    ParsedNumber number = integer(inside, 0, Long.SIZE, false);
    long payload = number.length() == inside.length() ? number.bits() : 0;
    return Double.longBitsToDouble(
        Double.doubleToLongBits(Double.NaN)
            | ((single ? payload << FLOAT_TO_DOUBLE : payload) & PAYLOAD));
  }

  /** Whether nothing was lost in reading a tiny number, which is then no underflow. */
  private static boolean isExactly(Matcher number, String digits, double magnitude) {
    if (magnitude == 0) {
      return digits.matches("[0.]*");
    }
    if (number.group(4) == null) {
      return new BigDecimal(number.group()).abs().compareTo(new BigDecimal(magnitude)) == 0;
    }
    BigInteger written = new BigInteger(digits.replace(".", ""), 16);
    long held = (long) Math.scalb(magnitude, FRACTION_BITS - Math.getExponent(magnitude));
    return written
        .shiftRight(written.getLowestSetBit())
        .equals(BigInteger.valueOf(held >> Long.numberOfTrailingZeros(held)));
  }

  public double asDouble() {
    return Double.longBitsToDouble(bits);
  }

  private static int afterSpace(String text) {
    int at = 0;
    while (at < text.length() && SPACE.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  /** A digit's value; for any other character, more than any base allows. */
  private static int digit(char c) {
    int value = Character.digit(c, Character.MAX_RADIX);
    return value < 0 ? Character.MAX_RADIX : value;
  }
}
