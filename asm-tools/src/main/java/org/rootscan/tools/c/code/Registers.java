package org.rootscan.tools.c.code;

import java.util.List;
import java.util.stream.IntStream;
import org.rootscan.vm.isa.Register;

/**
 * One numbering for all registers: the integer ones as the machine numbers them, then the floating
 * ones, then virtual ones.
 */
public final class Registers {
  public static final int F0 = Register.COUNT;
  static final int FIRST_VIRTUAL = F0 + Register.FLOAT_COUNT;

  /**
   * This register and the next are never allocated, so that spilled operands can pass through them.
   */
  static final int SCRATCH = 6;

  static final int FLOAT_SCRATCH = F0 + 6;

  /** What a call destroys, one bit each. */
  static final long CLOBBERED = 0x3ffeL | (0xffL << F0);

  /** In order of preference: those that need no saving come first. */
  static final List<Integer> FOR_WORDS =
      List.of(
          1, 2, 3, 4, 5, 13, 12, 11, 10, 9, 8, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
          29);

  static final List<Integer> FOR_REALS = IntStream.range(F0, FLOAT_SCRATCH).boxed().toList();

  private Registers() {}

  static boolean isVirtual(int register) {
    return register >= FIRST_VIRTUAL;
  }

  static String name(int physical) {
    return physical >= F0 ? "f" + (physical - F0) : Register.name(physical);
  }
}
