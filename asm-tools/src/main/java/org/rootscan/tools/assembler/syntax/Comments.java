package org.rootscan.tools.assembler.syntax;

import org.rootscan.tools.source.Typography;

/**
 * Blanks out comments, line by line. Only a block comment carries over from one line to the next.
 */
public final class Comments {
  private boolean inBlock;

  public boolean isInBlock() {
    return inBlock;
  }

  public String strip(String text) {
    if (!inBlock && isPlain(text)) {
      return text;
    }
    StringBuilder code = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      if (inBlock || text.startsWith("/*", at)) {
        int close = text.indexOf("*/", inBlock ? at : at + 2);
        inBlock = close < 0;
        end = inBlock ? text.length() : close + 2;
        code.append(" ".repeat(end - at));
      } else if (c == ';' || c == '#' || text.startsWith("//", at)) {
        break;
      } else if (c == '"' || c == '\'') {
        end = endOfQuoted(text, at);
        code.append(text, at, end);
      } else {
        code.append(Typography.isBlank(c) ? ' ' : c);
      }
      at = end;
    }
    return text.contentEquals(code) ? text : code.toString();
  }

  /** Most lines of a large source have nothing to blank out, and need no copy. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == ';' || c == '#' || c == '/') {
        return false;
      }
    }
    return true;
  }

  /** The index after a string or character literal, or the end of the text if it is not closed. */
  static int endOfQuoted(String text, int start) {
    char quote = text.charAt(start);
    int at = start + 1;
    if (quote == '\'' && at < text.length() && text.charAt(at) != '\\') {
      at = text.offsetByCodePoints(at, 1);
      return text.startsWith("'", at) ? at + 1 : at;
    }
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, text.length());
  }
}
