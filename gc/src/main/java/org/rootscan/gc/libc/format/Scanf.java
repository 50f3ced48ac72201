package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.Streams;
import org.rootscan.vm.machine.Memory;

/** C's {@code scanf} formats. Like C's, it looks only one byte ahead. */
public final class Scanf {
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%(\\*?)(\\d{0,9})([hlzjt]{0,2})(\\[\\^?.[^\\]]*+\\]|[%ncsdiuoxXpaefgAEFG])",
          Pattern.DOTALL);
  private static final int UNREAD = -2;
  private final Memory memory;
  private final IntSupplier input;
  private final Varargs targets;
  private int ahead = UNREAD;
  private long consumed;
  private int assigned;

  /** The input gives a byte at a time, and then EOF. */
  public Scanf(Memory memory, IntSupplier input, Varargs targets) {
    this.memory = memory;
    this.input = input;
    this.targets = targets;
  }

  /** Returns the number of assignments, or EOF if the input ended before the first. */
  public int scan(String format) {
    Matcher conversion = CONVERSION.matcher(format);
    boolean matched = true;
    int at = 0;
    while (matched && at < format.length()) {
      char c = format.charAt(at);
      if (c != '%') {
        at++;
        matched = isSpace(c) ? skipSpace() : literal(c);
      } else if (conversion.region(at, format.length()).lookingAt()) {
        at = conversion.end();
        matched = convert(conversion);
      } else {
        throw RuntimeFault.BAD_ARGUMENT.because(
            "scanf has no conversion at '" + format.substring(at) + "'");
      }
    }
    return !matched && assigned == 0 && ahead == Streams.EOF ? Streams.EOF : assigned;
  }

  /** The byte that was looked at and not used, or EOF. */
  public int leftOver() {
    return Math.max(ahead, Streams.EOF);
  }

  private boolean convert(Matcher conversion) {
    boolean kept = conversion.group(1).isEmpty();
    String size = conversion.group(3);
    char letter = conversion.group(4).charAt(0);
    int width =
        !conversion.group(2).isEmpty()
            ? Integer.parseInt(conversion.group(2))
            : letter == 'c' ? 1 : Integer.MAX_VALUE;
    if (letter == 'n') {
      if (kept) {
        memory.store(targets.nextWord(), bytesOf(size), consumed);
      }
      return true;
    }
    if (letter != 'c' && letter != '[') {
      skipSpace();
    }
    if (letter == '%') {
      return literal('%');
    }
    String field =
        switch (letter) {
          case 'c' -> takeWhile(width, c -> true);
          case 's' -> takeWhile(width, c -> !isSpace(c));
          case '[' -> takeWhile(width, members(conversion.group(4)));
          case 'd', 'u' -> takeMatch(width, Pattern.compile("[-+]?\\d+"));
          case 'o' -> takeMatch(width, Pattern.compile("[-+]?[0-7]+"));
          case 'x', 'X', 'p' -> takeMatch(width, Pattern.compile("(?i)[-+]?(0x)?[0-9a-f]+"));
          case 'i' -> takeMatch(width, Pattern.compile("(?i)[-+]?(0x[0-9a-f]+|0[0-7]*|[1-9]\\d*)"));
          default -> takeMatch(width, ParsedNumber.REAL);
        };
    if (kept && !field.isEmpty()) {
      assign(targets.nextWord(), letter, size, field);
      assigned++;
    }
    return !field.isEmpty();
  }

  private void assign(long target, char letter, String size, String field) {
    switch (letter) {
      case 'c' -> memory.writeBytes(target, field.getBytes(ISO_8859_1));
      case 's', '[' -> memory.writeBytes(target, (field + "\0").getBytes(ISO_8859_1));
      case 'd', 'i', 'u', 'o', 'x', 'X', 'p' -> {
        int base = letter == 'i' ? 0 : letter == 'o' ? 8 : letter == 'd' || letter == 'u' ? 10 : 16;
        memory.store(
            target,
            bytesOf(letter == 'p' ? "l" : size),
            ParsedNumber.integer(field, base, Long.SIZE, letter == 'd' || letter == 'i').bits());
      }
      default -> {
        if (size.isEmpty()) {
          memory.store(
              target,
              Float.BYTES,
              Float.floatToRawIntBits((float) ParsedNumber.real(field, true).asDouble()));
        } else {
          memory.store(target, Double.BYTES, ParsedNumber.real(field, false).bits());
        }
      }
    }
  }

  private int bytesOf(String size) {
    return Printf.bytesOf(size, memory.wordSize());
  }

  /** The bytes that a set such as {@code [^a-z,]} accepts. */
  private static IntPredicate members(String set) {
    boolean negated = set.startsWith("[^");
    String list = set.substring(negated ? 2 : 1, set.length() - 1);
    BitSet members = new BitSet();
    for (int i = 0; i < list.length(); i++) {
      if (list.charAt(i) == '-'
          && i > 0
          && i + 1 < list.length()
          && list.charAt(i - 1) <= list.charAt(i + 1)) {
        members.set(list.charAt(i - 1), list.charAt(i + 1));
      } else {
        members.set(list.charAt(i));
      }
    }
    return c -> members.get(c) != negated;
  }

  /**
   * Takes bytes while they could be the start of a match. Returns nothing if they hold no match
   * after all.
   */
  private String takeMatch(int width, Pattern pattern) {
    StringBuilder text = new StringBuilder();
    while (text.length() < width && peek() != Streams.EOF) {
      Matcher longer = pattern.matcher(text.toString() + (char) peek());
      if (!longer.matches() && !longer.hitEnd()) {
        break;
      }
      text.append(take());
    }
    return pattern.matcher(text).lookingAt() ? text.toString() : "";
  }

  private String takeWhile(int width, IntPredicate wanted) {
    StringBuilder text = new StringBuilder();
    while (text.length() < width && peek() != Streams.EOF && wanted.test(peek())) {
      text.append(take());
    }
    return text.toString();
  }

  private boolean skipSpace() {
    takeWhile(Integer.MAX_VALUE, Scanf::isSpace);
    return true;
  }

  private boolean literal(char expected) {
    return !takeWhile(1, c -> c == expected).isEmpty();
  }

  private static boolean isSpace(int c) {
    return ParsedNumber.SPACE.indexOf(c) >= 0;
  }

  private int peek() {
    if (ahead == UNREAD) {
      ahead = input.getAsInt();
    }
    return ahead;
  }

  private char take() {
    char next = (char) peek();
    ahead = UNREAD;
    consumed++;
    return next;
  }
}
