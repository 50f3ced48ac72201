package org.rootscan.tools.c.code;

import org.rootscan.vm.isa.Register;

/** Spells the IR's names as the assembler accepts them. */
public final class Names {
  private static final String BLOCK_ADDRESS = ".Laddress.";

  private Names() {}

  /**
   * C may use a register's name, such as {@code f1} or {@code sp}. That gets a {@code $}, which
   * reports leave out.
   */
  public static String of(String name) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean plain =
          c < 0x80
              && (Character.isLetter(c)
                  || c == '_'
                  || c == '.'
                  || (Character.isDigit(c) && !out.isEmpty()));
      out.append(plain ? String.valueOf(c) : "$" + Integer.toHexString(c) + "_");
    }
    return out
        + (Register.parse(name) >= 0
                || Register.parseFloat(name) >= 0
                || name.isEmpty()
                || name.equals(".")
            ? "$"
            : "");
  }

  /** The label that {@code &&label} gives. */
  public static String blockAddress(String function, String block) {
    return BLOCK_ADDRESS + of(function) + "." + of("b" + block);
  }

  static boolean isBlockAddress(String label) {
    return label.startsWith(BLOCK_ADDRESS);
  }
}
