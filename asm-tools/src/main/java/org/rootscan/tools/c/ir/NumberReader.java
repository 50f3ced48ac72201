package org.rootscan.tools.c.ir;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.rootscan.vm.isa.FloatingPoint;

/**
 * Reads a number in each of the ways that LLVM's versions spell one. Its type says what it means.
 */
final class NumberReader {
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,400}");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d+\\.\\d*([eE][-+]?\\d+)?");
  private static final Pattern HEX_FRACTION =
      Pattern.compile("[-+]?0x\\p{XDigit}+\\.\\p{XDigit}*[pP][-+]?\\d+");

  /** The bits of a double, whatever the type. */
  private static final Pattern DOUBLE_BITS = Pattern.compile("0x\\p{XDigit}{1,16}");

  /** The bits of the type itself. */
  private static final Pattern OWN_BITS = Pattern.compile("f0x\\p{XDigit}+");

  private static final Pattern NAMED = Pattern.compile("[-+](inf|qnan|snan|nan)");

  private NumberReader() {}

  static Value read(Tokens in, Type type) {
    String token = in.peek();
    if (type instanceof Type.Refused refused) {
      throw UnsupportedIr.unsupported(refused.what());
    }
    if (type.isReal()) {
      return new Value.Real(Double.doubleToRawLongBits(real(in, type == Type.Basic.FLOAT)));
    }
    if (!(type instanceof Type.Int) || !INTEGER.matcher(token).matches()) {
      throw in.expected(type instanceof Type.Int ? "a value" : "a value of the type before it");
    }
    return new Value.Whole(new BigInteger(in.take()));
  }

  private static double real(Tokens in, boolean single) {
    String token = in.peek();
    if (DECIMAL.matcher(token).matches() || HEX_FRACTION.matcher(token).matches()) {
      return single ? Float.parseFloat(in.take()) : Double.parseDouble(in.take());
    }
    if (DOUBLE_BITS.matcher(token).matches()) {
      long bits = Long.parseUnsignedLong(token.substring(2), 16);
      double value = Double.longBitsToDouble(bits);
      if (single
          && Double.doubleToRawLongBits(FloatingPoint.widen(FloatingPoint.narrow(value))) != bits) {
        throw in.expected("a value that a float can hold");
      }
      in.take();
      return value;
    }
    if (OWN_BITS.matcher(token).matches() && token.length() == "f0x".length() + (single ? 8 : 16)) {
      return ofBits(Long.parseUnsignedLong(in.take().substring("f0x".length()), 16), single);
    }
    if (NAMED.matcher(token).matches()) {
      return named(in, single);
    }
    throw in.expected("a floating-point value");
  }

  /** {@code nan} is quiet and {@code snan} is not; both have their payload after them. */
  private static double named(Tokens in, boolean single) {
    String token = in.take();
    String name = token.substring(1);
    long sign = 1L << (single ? Float.SIZE - 1 : Double.SIZE - 1);
    long quiet = 1L << (single ? 22 : 51);
    long bits = (token.startsWith("-") ? sign : 0) | ((sign - 1) & -(2 * quiet));
    if (name.equals("qnan") || name.equals("nan")) {
      bits |= quiet;
    }
    if (name.equals("snan") || name.equals("nan")) {
      in.expect("(");
      if (!in.peek().matches("0x\\p{XDigit}{1,13}") || Long.decode(in.peek()) >= quiet) {
        throw in.expected("a NaN's payload");
      }
      bits |= Long.decode(in.take());
      in.expect(")");
    }
    return ofBits(bits, single);
  }

  private static double ofBits(long bits, boolean single) {
    return single ? FloatingPoint.widen((int) bits) : Double.longBitsToDouble(bits);
  }
}
