package org.rootscan.tools.assembler.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Locale;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.Typography;

/** Numbers, characters and strings. */
public final class Literals {
  private static final String NOT_UTF8 =
      Typography.NOT_UTF8 + ", or in a string write the byte as \\xNN";

  private static final String ESCAPES = "abefnrtv\\\"'?";
  private static final String ESCAPED = "\007\b\033\f\n\r\t\013\\\"'?";

  private Literals() {}

  /** Reads decimal, {@code 0x} hex, {@code 0b} binary or, after a leading 0, octal. */
  public static long integer(Cursor in) {
    int column = in.column();
    String word = in.word();
    String digits = word.toLowerCase(Locale.ROOT).replace("_", "");
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    digits = radix == 16 || radix == 2 ? digits.substring(2) : digits;
    try {
      return Long.parseUnsignedLong(digits, radix);
    } catch (NumberFormatException e) {
      boolean wellFormed =
          !digits.isEmpty() && digits.chars().allMatch(c -> Character.digit(c, radix) >= 0);
      String problem =
          wellFormed
              ? "does not fit in 64 bits"
              : digits.contains(".")
                  ? "is not a whole number; fractions go with fli, .double and .float"
                  : radix == 8
                      ? "is not a number; a leading 0 means octal"
                      : "is not a number; write 42, 0x2a or 0b101010";
      throw in.line().error(column, "'" + word + "' " + problem);
    }
  }

  public static double real(Cursor in) {
    int column = in.column();
    String text = in.argument().toLowerCase(Locale.ROOT);
    try {
      return Double.parseDouble(
          text.replaceFirst("inf(inity)?$", "Infinity").replace("nan", "NaN"));
    } catch (NumberFormatException e) {
      in.moveTo(column);
      throw in.expected("a number such as 1.5, -2e10, inf or nan");
    }
  }

  public static long character(Cursor in) {
    int column = in.column();
    String quoted = in.quoted();
    boolean closed = quoted.length() > 2 && quoted.endsWith("'");
    byte[] bytes =
        unescape(in.line(), column + 1, quoted.substring(1, quoted.length() - (closed ? 1 : 0)));
    if (bytes.length != 1 || (!closed && Cursor.isWordCharacter(in.peek()))) {
      throw in.line()
          .error(column, "a character literal holds exactly one byte; strings take double quotes");
    }
    return bytes[0] & 0xff;
  }

  public static byte[] string(Cursor in) {
    if (in.peek() != '"') {
      throw in.expected("a string in double quotes");
    }
    int column = in.column();
    String quoted = in.quoted();
    int end = 1;
    while (end < quoted.length() && quoted.charAt(end) != '"') {
      end += quoted.charAt(end) == '\\' ? 2 : 1;
    }
    if (end >= quoted.length()) {
      throw in.line()
          .error(
              column,
              "this string has no closing \""
                  + (quoted.contains("\u201d") ? "; a curly quote does not close it" : ""));
    }
    return unescape(in.line(), column + 1, quoted.substring(1, end));
  }

  public static String text(Cursor in) {
    return new String(string(in), UTF_8);
  }

  private static byte[] unescape(Line line, int column, String body) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int at = 0;
    while (at < body.length()) {
      int c = body.codePointAt(at);
      if (SourceDecoder.isLegacyByte(c)) {
        throw line.error(column + at, NOT_UTF8);
      }
      if (c != '\\') {
        out.writeBytes(Character.toString(c).getBytes(UTF_8));
        at += Character.charCount(c);
        continue;
      }
      char letter = at + 1 < body.length() ? body.charAt(at + 1) : ' ';
      if (ESCAPES.indexOf(letter) >= 0) {
        out.write(ESCAPED.charAt(ESCAPES.indexOf(letter)));
        at += 2;
        continue;
      }
      int radix = letter == 'x' ? 16 : 8;
      int start = letter == 'x' ? at + 2 : at + 1;
      int end = start;
      while (end < Math.min(body.length(), at + 4)
          && Character.digit(body.charAt(end), radix) >= 0) {
        end++;
      }
      if (end == start || Integer.parseInt(body, start, end, radix) > 0xff) {
        throw line.error(
            column + at, "unknown escape; use \\n, \\t, \\r, \\0, \\\\, \\\", \\xNN or \\ooo");
      }
      out.write(Integer.parseInt(body, start, end, radix));
      at = end;
    }
    return out.toByteArray();
  }
}
