package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;

/** What {@code wctype.h} knows of characters beyond ASCII. The tables are the JDK's. */
final class UnicodeFunctions extends ExportGroup<LibcCall> {
  private static final int LOWER = 1;
  private static final int UPPER = 2;
  private static final int ALPHA = 4;
  private static final int SPACE = 8;
  private static final int PRINT = 16;
  private static final int CONTROL = 32;
  private static final int COMBINING = 64;

  UnicodeFunctions() {
    super("Locales (locale.h, wctype.h)", "stdlib.h");
    function(
        "size_t rs_mb_cur_max(void)",
        "The most bytes that a character takes: 4 in the locale C.UTF-8, and otherwise 1.",
        c -> c.libc().isUtf8() ? 4 : 1);

    declaredIn("rootscan/unicode.h");
    procedure(
        "void rs_use_utf8(int wanted)",
        "Makes multibyte characters UTF-8, or with 0 ASCII, as setlocale does.",
        c -> c.libc().setUtf8(c.integer(0) != 0));
    function(
        "int rs_unicode_classes(int code)",
        "The sum of 1 for lower case, 2 upper case, 4 a letter, 8 a space, 16 printable, 32 a"
            + " control and 64 of no width.",
        c -> classes(c.integer(0)));
    function(
        "int rs_unicode_case(int code, int upper)",
        "The character in upper case, or with 0 in lower case.",
        c ->
            c.integer(1) != 0
                ? Character.toUpperCase(c.integer(0))
                : Character.toLowerCase(c.integer(0)));
  }

  private static int classes(int code) {
    int type = Character.isValidCodePoint(code) ? Character.getType(code) : Character.UNASSIGNED;
    return switch (type) {
      case Character.UNASSIGNED, Character.SURROGATE -> 0;
      case Character.CONTROL -> CONTROL;
      case Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> CONTROL | SPACE;
      case Character.NON_SPACING_MARK, Character.ENCLOSING_MARK, Character.FORMAT ->
          printable(code) | COMBINING;
      // ISO C keeps the class of digits for ASCII, so the others count as letters.
      case Character.DECIMAL_DIGIT_NUMBER -> PRINT | ALPHA;
      default -> printable(code);
    };
  }

  private static int printable(int code) {
    return PRINT
        | (Character.isLowerCase(code) || Character.toUpperCase(code) != code ? LOWER : 0)
        | (Character.isUpperCase(code) || Character.toLowerCase(code) != code ? UPPER : 0)
        | (Character.isAlphabetic(code) ? ALPHA : 0)
        | (Character.isWhitespace(code) ? SPACE : 0);
  }
}
