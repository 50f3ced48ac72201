package org.rootscan.gc.host;

/** A parameter or a variable. */
public record Declaration(CType type, String name) {
  /** Reads {@code const char *text}, or {@code int (*compare)(ANYARGS)}. */
  public static Declaration parse(String text) {
    int open = text.indexOf("(*");
    if (open >= 0) {
      int close = text.indexOf(")(", open);
      if (close < 0 || !text.endsWith(")")) {
        throw malformed(text);
      }
      Declaration result = parse(text.substring(0, open) + text.substring(open + 2, close));
      return new Declaration(
          new CType(
              result.type.base(),
              result.type.pointers(),
              text.substring(close + 2, text.length() - 1)),
          result.name);
    }
    int name = text.length();
    while (name > 0 && isInName(text.charAt(name - 1))) {
      name--;
    }
    int stars = name;
    while (stars > 0 && text.charAt(stars - 1) == '*') {
      stars--;
    }
    String base = text.substring(0, stars).strip();
    if (name == text.length() || base.isEmpty()) {
      throw malformed(text);
    }
    for (int i = 0; i < base.length(); i++) {
      if (!isInName(base.charAt(i)) && base.charAt(i) != ' ') {
        throw malformed(text);
      }
    }
    return new Declaration(new CType(base, name - stars, null), text.substring(name));
  }

  private static boolean isInName(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not a declaration with a type and a name");
  }

  @Override
  public String toString() {
    return type.declare(name);
  }
}
