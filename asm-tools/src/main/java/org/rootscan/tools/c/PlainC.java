package org.rootscan.tools.c;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.Typography;

/** Bridges C as people save it and C as clang reads it. */
final class PlainC {
  /** How clang's errors and warnings name a character that it does not expect. */
  private static final Pattern ODD_CHARACTER =
      Pattern.compile("(?m)(?:error|warning): .*<U\\+(\\p{XDigit}{4})>.*$");

  private static final Pattern LEGACY_BYTE =
      Pattern.compile(
          "(?m)(?:error|warning): (?:source file is not valid UTF-8|illegal character"
              + " encoding).*$");

  private PlainC() {}

  /** The text with every unusual space made plain, except in strings and character literals. */
  static String of(String text) {
    if (SourceDecoder.isAscii(text) && text.indexOf(0x1a) < 0) {
      return text;
    }
    char[] plain = text.toCharArray();
    String closer = "";
    for (int at = 0; at < plain.length; at++) {
      char c = plain[at];
      boolean inLiteral = closer.equals("\"") || closer.equals("'");
      if (closer.isEmpty() && (c == '"' || c == '\'')) {
        closer = String.valueOf(c);
      } else if (closer.isEmpty() && (text.startsWith("/*", at) || text.startsWith("//", at))) {
        closer = plain[++at] == '*' ? "*/" : "\n";
      } else if (inLiteral && c == '\\') {
        at++;
      } else if (!closer.isEmpty() && (text.startsWith(closer, at) || (inLiteral && c == '\n'))) {
        at += closer.length() - 1;
        closer = "";
      } else if (closer.isEmpty() && (c > '~' || c == 0x1a) && Typography.isBlank(c)) {
        plain[at] = ' ';
      }
    }
    return new String(plain);
  }

  /** Clang's messages, with the likely cause under each that is about how the file was saved. */
  static String explain(String messages) {
    String explained =
        ODD_CHARACTER
            .matcher(messages)
            .replaceAll(found -> noted(Typography.causeOf(Integer.parseInt(found.group(1), 16))));
    return LEGACY_BYTE.matcher(explained).replaceAll(found -> noted(Typography.NOT_UTF8));
  }

  private static String noted(@Nullable String cause) {
    return cause == null ? "$0" : "$0\n  " + Matcher.quoteReplacement(cause);
  }
}
