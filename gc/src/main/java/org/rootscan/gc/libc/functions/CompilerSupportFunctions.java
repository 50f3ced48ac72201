package org.rootscan.gc.libc.functions;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.DoubleUnaryOperator;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.vm.isa.FloatingPoint;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.MachineFault;

/** What compiled code has no instructions for. Integers of two words have the low one first. */
final class CompilerSupportFunctions extends ExportGroup<LibcCall> {
  private static final String OPERANDS = "(long low, long high, long by_low, long by_high)";

  private static final String COMPLEX_OPERANDS =
      "(double real, double imaginary, double by_real, double by_imaginary, int single)";

  CompilerSupportFunctions() {
    super("For compiled code", null);
    function(
        "long rs_wide_div" + OPERANDS,
        "Divides integers of two words. The result's high word is in o1.",
        c -> result(c, wide(c, 0, true).divide(divisor(c, true))));
    function(
        "long rs_wide_divu" + OPERANDS,
        "As rs_wide_div, unsigned.",
        c -> result(c, wide(c, 0, false).divide(divisor(c, false))));
    function(
        "long rs_wide_rem" + OPERANDS,
        "The remainder of integers of two words, with the dividend's sign.",
        c -> result(c, wide(c, 0, true).remainder(divisor(c, true))));
    function(
        "long rs_wide_remu" + OPERANDS,
        "As rs_wide_rem, unsigned.",
        c -> result(c, wide(c, 0, false).remainder(divisor(c, false))));
    function(
        "double rs_wide_to_float(long low, long high, int is_signed, int single)",
        "The nearest double, or the nearest float.",
        c -> {
          BigInteger value = wide(c, 0, c.integer(2) != 0);
          return c.returnReal(c.integer(3) != 0 ? value.floatValue() : value.doubleValue());
        });
    function(
        "long rs_wide_from_float(double value)",
        "Rounds toward zero and keeps two words, the high one in o1. NaN and infinity give 0.",
        c ->
            result(
                c,
                Double.isFinite(c.real(0))
                    ? new BigDecimal(c.real(0)).toBigInteger()
                    : BigInteger.ZERO));
    function(
        "double rs_complex_mul" + COMPLEX_OPERANDS,
        "Multiplies complex numbers. The imaginary part is in f1.",
        c -> result(c, complex(c, 0).times(complex(c, 2), c.integer(0) != 0)));
    function(
        "double rs_complex_div" + COMPLEX_OPERANDS,
        "As rs_complex_mul, for the quotient.",
        c -> result(c, complex(c, 0).over(complex(c, 2), c.integer(0) != 0)));
    function(
        "size_t wcslen(const int *text)",
        "Counts up to a zero of four bytes. The optimiser makes this of such a loop.",
        c -> {
          long count = 0;
          while (c.memory().load(c.word(0) + count * Integer.BYTES, Integer.BYTES) != 0) {
            count++;
          }
          return count;
        });
  }

  private static Complex complex(LibcCall c, int first) {
    return new Complex(c.real(first), c.real(first + 1));
  }

  /** Each NaN is the usual one, since the host's own differ. */
  private static long result(LibcCall c, Complex value) {
    DoubleUnaryOperator rounded =
        part -> FloatingPoint.resultOf(c.integer(0) != 0 ? (float) part : part, 0, 0);
    c.cpu().floats[1] = rounded.applyAsDouble(value.imaginary());
    return c.returnReal(rounded.applyAsDouble(value.real()));
  }

  private static BigInteger wide(LibcCall c, int first, boolean signed) {
    BigInteger high =
        signed ? BigInteger.valueOf(c.signed(first + 1)) : unsigned(c.word(first + 1));
    return high.shiftLeft(c.wordBits()).or(unsigned(c.word(first)));
  }

  private static BigInteger unsigned(long word) {
    BigInteger rest = BigInteger.valueOf(word & Long.MAX_VALUE);
    return word < 0 ? rest.setBit(Long.SIZE - 1) : rest;
  }

  private static BigInteger divisor(LibcCall c, boolean signed) {
    BigInteger divisor = wide(c, 2, signed);
    if (divisor.signum() == 0) {
      throw MachineFault.DIVISION_BY_ZERO.because("the divisor is 0");
    }
    return divisor;
  }

  private static long result(LibcCall c, BigInteger value) {
    c.cpu().set(Register.O1, value.shiftRight(c.wordBits()).longValue());
    return value.longValue();
  }
}
