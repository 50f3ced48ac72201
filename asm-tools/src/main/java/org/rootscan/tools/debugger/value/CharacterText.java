package org.rootscan.tools.debugger.value;

import java.util.ArrayList;
import java.util.List;

/** Writes characters and strings as gdb does in the C locale. */
final class CharacterText {
  /** The characters that have escapes of their own, and the letters of those. */
  static final String ESCAPED = "\007\b\t\n\013\f\r\\";

  static final String LETTERS = "abtnvfr\\";

  private CharacterText() {}

  static String character(byte code) {
    return "'" + escaped(code, '\'') + "'";
  }

  /** A long run of one character is counted, and a long text is cut short. */
  static String string(byte[] bytes, int length, boolean goesOn) {
    List<String> parts = new ArrayList<>();
    StringBuilder quoted = new StringBuilder();
    int at = 0;
    for (int shown = 0; at < length && shown < ValueText.MOST_ELEMENTS; ) {
      int run = 1;
      while (at + run < length && bytes[at + run] == bytes[at]) {
        run++;
      }
      if (run > ValueText.LONGEST_RUN) {
        close(quoted, parts);
        parts.add(character(bytes[at]) + " <repeats " + run + " times>");
      } else {
        quoted.append(escaped(bytes[at], '"').repeat(run));
      }
      at += run;
      shown += run;
    }
    close(quoted, parts);
    return (parts.isEmpty() ? "\"\"" : String.join(", ", parts))
        + (goesOn || at < length ? "..." : "");
  }

  private static void close(StringBuilder quoted, List<String> parts) {
    if (!quoted.isEmpty()) {
      parts.add("\"" + quoted + "\"");
      quoted.setLength(0);
    }
  }

  private static String escaped(byte code, char quote) {
    int named = ESCAPED.indexOf(code);
    if (named >= 0 || code == quote) {
      return "\\" + (named >= 0 ? LETTERS.charAt(named) : quote);
    }
    return code >= ' ' && code <= '~'
        ? String.valueOf((char) code)
        : String.format("\\%03o", code & 0xff);
  }
}
