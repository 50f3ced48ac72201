package org.rootscan.tools.format;

import java.util.regex.Pattern;

/** Colour for a terminal, or none. */
public enum Style {
  PLAIN,
  COLOUR;

  private static final Pattern ESCAPE = Pattern.compile("\033\\[\\d+m");

  public String good(String text) {
    return paint(32, text);
  }

  public String bad(String text) {
    return paint(31, text);
  }

  public String strong(String text) {
    return paint(1, text);
  }

  /** The columns that text takes on the screen. */
  static int width(String text) {
    String plain = ESCAPE.matcher(text).replaceAll("");
    return plain.codePointCount(0, plain.length());
  }

  private String paint(int code, String text) {
    return this == PLAIN || text.isEmpty() ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
