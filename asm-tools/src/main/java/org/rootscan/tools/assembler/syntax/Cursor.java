package org.rootscan.tools.assembler.syntax;

import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.Typography;

/** Reads the pieces of one line from left to right. It always rests on a piece, or on the end. */
public final class Cursor {

  private final Line line;
  private final String code;
  private int at;

  public Cursor(Line line) {
    this.line = line;
    code = line.code();
    moveTo(0);
  }

  public Line line() {
    return line;
  }

  public int column() {
    return at;
  }

  public void moveTo(int column) {
    at = column;
    while (at < code.length() && code.charAt(at) == ' ') {
      at++;
    }
  }

  public boolean atEnd() {
    return at >= code.length();
  }

  /** The next character, or a space at the end. */
  public char peek() {
    return atEnd() ? ' ' : code.charAt(at);
  }

  public boolean sees(String punctuation) {
    return code.startsWith(punctuation, at);
  }

  public boolean accept(String punctuation) {
    boolean found = sees(punctuation);
    if (found) {
      moveTo(at + punctuation.length());
    }
    return found;
  }

  public void expect(String punctuation, String why) {
    if (!accept(punctuation)) {
      throw expected("'" + punctuation + "' " + why);
    }
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the line");
    }
  }

  static boolean isWordCharacter(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '$';
  }

  /** The name or number that comes next, without taking it; empty if there is none. */
  public String peekWord() {
    int end = at;
    while (end < code.length() && isWordCharacter(code.charAt(end))) {
      end++;
    }
    return code.substring(at, end);
  }

  public String word() {
    String word = peekWord();
    moveTo(at + word.length());
    return word;
  }

  public String name(String what) {
    if (!isWordCharacter(peek()) || Character.isDigit(peek())) {
      throw expected(what);
    }
    return word();
  }

  /** Takes {@code name:} and returns the name, or returns null and takes nothing. */
  public @Nullable String label() {
    int start = at;
    String word = word();
    if (!word.isEmpty() && accept(":")) {
      return word;
    }
    at = start;
    return null;
  }

  /** Takes a string or character literal, quotes and all. */
  String quoted() {
    int start = at;
    int end = Comments.endOfQuoted(code, start);
    moveTo(end);
    return code.substring(start, end);
  }

  /** Takes the text up to the next comma that is outside all brackets and quotes. */
  public String argument() {
    int start = at;
    int depth = 0;
    while (at < code.length() && (depth > 0 || code.charAt(at) != ',')) {
      char c = code.charAt(at);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      at = c == '"' || c == '\'' ? Comments.endOfQuoted(code, at) : at + 1;
    }
    return code.substring(start, at).strip();
  }

  public String rest() {
    String rest = code.substring(at).strip();
    at = code.length();
    return rest;
  }

  public AssemblyError error(String message) {
    return line.error(at, message);
  }

  /** Says what should have come next, and names the likely cause of what came instead. */
  public AssemblyError expected(String what) {
    if (atEnd()) {
      boolean armImmediate =
          line.text().substring(Math.min(at, line.text().length())).matches("#-?\\w.*");
      return line.error(
          armImmediate ? at : code.stripTrailing().length(),
          "expected "
              + what
              + (armImmediate
                  ? "; # starts a comment, so write an immediate without it"
                  : ", but the line ends"));
    }
    int c = code.codePointAt(at);
    String cause = Typography.causeOf(c);
    if (cause != null) {
      return error(cause);
    }
    String found = peekWord().isEmpty() ? Character.toString(c) : peekWord();
    return error("expected " + what + ", not '" + found + "'");
  }
}
