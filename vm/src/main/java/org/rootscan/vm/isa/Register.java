package org.rootscan.vm.isa;

/** Register numbers and names, in SPARC's order. */
public final class Register {
  public static final int ZERO = 0;
  public static final int G1 = 1;
  public static final int O0 = 8;
  public static final int O1 = 9;
  public static final int SP = 14;

  /**
   * Where {@code call} leaves the return address, unless registers are flat. It has no name in
   * assembly.
   */
  public static final int LINK = 15;

  public static final int L0 = 16;
  public static final int I0 = 24;
  public static final int FP = 30;

  /** {@link #LINK} as the callee sees it after {@code enter}. */
  public static final int SAVED_LINK = 31;

  public static final int COUNT = 32;
  public static final int FLOAT_COUNT = 8;

  /** Arguments that travel in registers. */
  public static final int ARGUMENTS = 6;

  /** Registers in a window's own part: {@code l0} to {@link #SAVED_LINK}. */
  public static final int WINDOW = 16;

  /** {@code l0}-{@code l7} and {@code i0}-{@code i5}, as a set in which {@code l0} is bit 0. */
  public static final int CALLEE_SAVED = 0x3fff;

  private static final String GROUPS = "goli";

  private Register() {}

  public static String name(int register) {
    return switch (register) {
      case SP -> "sp";
      case FP -> "fp";
      default -> GROUPS.substring(register / 8, register / 8 + 1) + register % 8;
    };
  }

  /** Whether an instruction may mention this register. */
  public static boolean isNamed(int register) {
    return register >= 0 && register < SAVED_LINK && register != LINK;
  }

  /** The register with this name in any letter case, or -1. */
  public static int parse(String name) {
    if (name.length() != 2) {
      return -1;
    }
    if (name.equalsIgnoreCase("sp")) {
      return SP;
    }
    if (name.equalsIgnoreCase("fp")) {
      return FP;
    }
    int group = GROUPS.indexOf(Character.toLowerCase(name.charAt(0)));
    int index = name.charAt(1) - '0';
    int size = group % 2 == 0 ? 8 : ARGUMENTS;
    return group >= 0 && index >= 0 && index < size ? 8 * group + index : -1;
  }

  /** The floating-point register with this name, or -1. */
  public static int parseFloat(String name) {
    int index =
        name.length() == 2 && Character.toLowerCase(name.charAt(0)) == 'f'
            ? name.charAt(1) - '0'
            : -1;
    return index >= 0 && index < FLOAT_COUNT ? index : -1;
  }

  /** This register's bit in a set of callee-saved registers; 0 if it is not one. */
  public static int savedBit(int register) {
    return register >= L0 ? (1 << (register - L0)) & CALLEE_SAVED : 0;
  }
}
