package org.rootscan.tools.source;

import java.util.List;

/**
 * An error or a warning about a source.
 *
 * @param line counts from 1; 0 if it is about the whole file
 * @param column counts from 1
 * @param text the line that it is about
 * @param notes how the line came to be read: macro calls and includes, innermost first
 */
public record Diagnostic(
    boolean error,
    String file,
    int line,
    int column,
    String message,
    String text,
    List<String> notes) {
  private static final int WIDEST = 120;
  private static final int LONGEST_MESSAGE = 400;
  private static final String CUT = "...";

  public static Diagnostic about(String file, String message) {
    return new Diagnostic(true, file, 0, 0, message, "", List.of());
  }

  /** {@code file:line:column: error: message}, then the line, a caret and the notes. */
  public String render() {
    StringBuilder out = new StringBuilder(file);
    out.append(line > 0 ? ":" + line + ":" + column : "")
        .append(error ? ": error: " : ": warning: ");
    out.append(printable(abridged(message))).append('\n');
    if (line > 0) {
      int caret = Math.min(column - 1, text.length());
      int from = text.length() <= WIDEST ? 0 : Math.max(0, caret - WIDEST / 2);
      int to = Math.min(text.length(), from + WIDEST);
      String before = (from > 0 ? CUT : "") + printable(text.substring(from, caret));
      out.append("  ")
          .append(before)
          .append(printable(text.substring(caret, to)))
          .append(to < text.length() ? CUT : "");
      out.append("\n  ");
      before.codePoints().forEach(c -> out.append(c == '\t' ? '\t' : ' '));
      out.append("^\n");
    }
    for (String note : notes) {
      out.append("  ").append(printable(abridged(note))).append('\n');
    }
    return out.toString();
  }

  private static String abridged(String words) {
    int half = LONGEST_MESSAGE / 2;
    return words.length() <= LONGEST_MESSAGE
        ? words
        : words.substring(0, half) + CUT + words.substring(words.length() - half);
  }

  /** Text that cannot disturb a terminal. */
  public static String printable(String raw) {
    StringBuilder out = new StringBuilder();
    raw.codePoints()
        .map(SourceDecoder::readable)
        .forEach(c -> out.appendCodePoint(Character.isISOControl(c) && c != '\t' ? '?' : c));
    return out.toString();
  }
}
