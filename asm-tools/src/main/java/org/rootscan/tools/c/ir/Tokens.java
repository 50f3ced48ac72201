package org.rootscan.tools.c.ir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.Typography;

/**
 * The tokens of one statement. A name keeps its sigil and loses its quotes; a string keeps only its
 * opening quote.
 */
final class Tokens {
  private static final int DEEPEST = 256;

  private final String text;
  private int position;
  private String next = "";
  private int depth;

  Tokens(String text) {
    this.text = text;
    take();
  }

  /** The whole statement. */
  String text() {
    return text;
  }

  /** Empty at the end. */
  String peek() {
    return next;
  }

  boolean sees(String token) {
    return next.equals(token);
  }

  boolean atEnd() {
    return next.isEmpty();
  }

  /** Whether a keyword comes next. */
  boolean seesWord() {
    return !atEnd() && Character.isLetter(next.charAt(0));
  }

  boolean accept(String token) {
    boolean found = sees(token);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  UnsupportedIr expected(String what) {
    return UnsupportedIr.malformed(
        "expected " + what + ", found " + (atEnd() ? "the end of the line" : "'" + next + "'"));
  }

  /** Takes a token that starts with this character, and returns the rest of it. */
  String after(char sigil) {
    if (atEnd() || next.charAt(0) != sigil) {
      throw expected(sigil == '"' ? "a string" : "a name that starts with " + sigil);
    }
    return take().substring(1);
  }

  long count() {
    if (!next.matches("\\d{1,18}")) {
      throw expected("a count");
    }
    return Long.parseLong(take());
  }

  int alignment() {
    long align = count();
    if (Long.bitCount(align) != 1) {
      throw UnsupportedIr.malformed("an alignment must be a power of two");
    }
    return (int) Math.min(align, 1 << 30);
  }

  /** Reads items up to a closing bracket, the opening one having been taken. */
  <T> List<T> list(String close, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!accept(close)) {
      if (!items.isEmpty()) {
        expect(",");
      }
      items.add(nested(item));
    }
    return items;
  }

  <T> T nested(Supplier<T> part) {
    if (++depth > DEEPEST) {
      throw UnsupportedIr.unsupported("types or constants nested more than " + DEEPEST + " deep");
    }
    T result = part.get();
    depth--;
    return result;
  }

  /** Takes a bracket and all up to its partner, if that bracket comes next. */
  void passOver(String open, String close) {
    for (int unclosed = accept(open) ? 1 : 0; unclosed > 0; take()) {
      if (atEnd()) {
        throw expected("'" + close + "'");
      }
      unclosed += sees(open) ? 1 : sees(close) ? -1 : 0;
    }
  }

  /** Takes a comma, unless it is the one before metadata. */
  boolean acceptComma() {
    return sees(",") && !following().startsWith("!") && accept(",");
  }

  /** Whether nothing follows the next token. */
  boolean isLast() {
    return following().isEmpty() || following().startsWith(";");
  }

  /** The first character of the token after the next; empty at the end. */
  private String following() {
    int start = afterBlanks(position);
    return text.substring(start, Math.min(start + 1, text.length()));
  }

  /** Newer clangs explain some numbers in comments like C's, which count as blanks. */
  private int afterBlanks(int from) {
    int at = from;
    while (at < text.length()) {
      if (Typography.isBlank(text.charAt(at))) {
        at++;
      } else if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw UnsupportedIr.malformed("a comment does not end on its line");
        }
        at = end + 2;
      } else {
        break;
      }
    }
    return at;
  }

  void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the line");
    }
  }

  String take() {
    String taken = next;
    position = afterBlanks(position);
    int start = position;
    char first = at();
    if (position == text.length() || first == ';') {
      next = "";
    } else if (first == '"') {
      next = "\"" + quoted();
    } else {
      refuseTypography(first);
      position++;
      if ((first == '%' || first == '@') && at() == '"') {
        next = first + quoted();
      } else {
        while (("%@!#".indexOf(first) >= 0 || isInWord(first)) && isInWord(at())) {
          position++;
        }
        next = text.substring(start, position);
      }
    }
    return taken;
  }

  private static void refuseTypography(int c) {
    String cause = c > '~' ? Typography.causeOf(c) : null;
    if (cause != null) {
      throw UnsupportedIr.malformed(cause);
    }
  }

  private char at() {
    return position < text.length() ? text.charAt(position) : '\0';
  }

  private static boolean isInWord(char c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || "-+$._".indexOf(c) >= 0);
  }

  private String quoted() {
    int end = text.indexOf('"', position + 1);
    if (end < 0) {
      throw UnsupportedIr.malformed("a string has no closing quote");
    }
    String raw = text.substring(position + 1, end);
    if (raw.codePoints().anyMatch(SourceDecoder::isLegacyByte)) {
      throw UnsupportedIr.malformed(Typography.NOT_UTF8);
    }
    position = end + 1;
    return unescape(raw);
  }

  /** The bytes of a quoted string, one char for each. */
  static String unescape(String quoted) {
    String raw = new String(quoted.getBytes(UTF_8), ISO_8859_1);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < raw.length(); ) {
      boolean hex =
          raw.charAt(i) == '\\'
              && i + 2 < raw.length()
              && HexFormat.isHexDigit(raw.charAt(i + 1))
              && HexFormat.isHexDigit(raw.charAt(i + 2));
      out.append(hex ? (char) HexFormat.fromHexDigits(raw, i + 1, i + 3) : raw.charAt(i));
      i += hex ? 3 : raw.startsWith("\\\\", i) ? 2 : 1;
    }
    return out.toString();
  }
}
