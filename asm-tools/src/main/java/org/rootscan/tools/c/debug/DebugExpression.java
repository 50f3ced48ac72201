package org.rootscan.tools.c.debug;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code DIExpression}: which bytes of a variable it is about, and how to get them.
 *
 * @param to {@link Long#MAX_VALUE} if it is about them all
 * @param operations without their prefixes and commas, as in {@code constu 4 minus stack_value}
 */
record DebugExpression(long from, long to, String operations) {
  private static final Pattern WHOLE = Pattern.compile("!DIExpression\\(([^)]*)\\)");
  private static final Pattern FRAGMENT = Pattern.compile("LLVM_fragment (\\d{1,18}) (\\d{1,18})$");

  /** What nothing can be made of. */
  private static final String UNKNOWN = "unknown";

  /** The first in a text. */
  static DebugExpression in(String text) {
    Matcher whole = WHOLE.matcher(text);
    String operations = whole.find() ? whole.group(1).replaceAll("DW_OP_|DW_ATE_|,", "") : UNKNOWN;
    Matcher fragment = FRAGMENT.matcher(operations);
    if (!fragment.find()) {
      return new DebugExpression(0, Long.MAX_VALUE, operations);
    }
    long first = Long.parseLong(fragment.group(1));
    long end = first + Long.parseLong(fragment.group(2));
    return new DebugExpression(
        first / Byte.SIZE,
        (end + Byte.SIZE - 1) / Byte.SIZE,
        (first | end) % Byte.SIZE == 0
            ? operations.substring(0, fragment.start()).strip()
            : UNKNOWN);
  }

  boolean isUnknown() {
    return operations.equals(UNKNOWN);
  }
}
