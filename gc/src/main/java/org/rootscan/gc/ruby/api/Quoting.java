package org.rootscan.gc.ruby.api;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Strings and symbols as {@code inspect} shows them. A String has no encoding, so every byte
 * outside ASCII is escaped.
 */
final class Quoting {
  private static final String ESCAPED = "\"\\\n\t\r\f\013\b\007\033";
  private static final String ESCAPES = "\"\\ntrfvbae";

  /** Names of methods and variables, and operators. */
  private static final Pattern BARE_SYMBOL =
      Pattern.compile(
          "[A-Za-z_]\\w*[?!=]?|(@@?|\\$)[A-Za-z_]\\w*|\\$([~*$?!@/\\\\;,.=:<>\"&`'+0]|[1-9]\\d*|-\\w)"
              + "|\\[]=?|[-+]@?|\\*\\*?|[/%&|^~`]|<(<|=>?)?|>[>=]?|===?|=~|![=~]?");

  private Quoting() {}

  /** Ruby 3.1 escapes a byte in hexadecimal, and 1.8 in octal. */
  static String string(String text, boolean modern) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (ESCAPED.indexOf(c) >= 0) {
        out.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(c)));
      } else if (c < ' ' || c > '~') {
        out.append(String.format(Locale.ROOT, modern ? "\\x%02X" : "\\%03o", (int) c));
      } else {
        boolean interpolates =
            c == '#' && i + 1 < text.length() && "{$@".indexOf(text.charAt(i + 1)) >= 0;
        out.append(interpolates ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }

  static String symbol(String name, boolean modern) {
    return ":" + (BARE_SYMBOL.matcher(name).matches() ? name : string(name, modern));
  }
}
