package org.rootscan.gc.libc.functions;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.MachineFault;

/**
 * Arithmetic on integers of two words, the low one first, which compiled code has no instructions
 * for.
 */
final class CompilerSupportFunctions extends ExportGroup<LibcCall> {
  private static final String OPERANDS = "(long low, long high, long by_low, long by_high)";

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
