package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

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
          "%(?:(?<number>[1-9]\\d{0,3})\\$)?(?<skip>\\*?)(?<width>\\d{0,9})"
              + "(?<allocate>m(?=l?[cs\\[]))?(?<size>[hlzjtLq]{0,2})"
              + "(?<letter>\\[\\^?.[^\\]]*+\\]|[%ncsdiuoxXpaefgAEFG])",
          Pattern.DOTALL);

  // What is taken of the input for each kind of number. Like glibc, these take an unfinished prefix
  // or exponent too.
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d++");
  private static final Pattern OCTAL = Pattern.compile("[-+]?[0-7]++");
  private static final Pattern HEX = Pattern.compile("(?i)[-+]?(0x[0-9a-f]*+|[0-9a-f]++)");
  private static final Pattern POINTER = Pattern.compile(HEX.pattern() + "|\\(nil\\)");
  private static final Pattern ANY_BASE =
      Pattern.compile("(?i)[-+]?(0x[0-9a-f]*+|0[0-7]*+|[1-9]\\d*+)");
  private static final Pattern REAL =
      Pattern.compile(
          "(?i)[-+]?(inf(inity)?|nan|0x(\\.|([0-9a-f]++\\.?[0-9a-f]*+|\\.[0-9a-f]++)(p[-+]?\\d*+)?)"
              + "|(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d*+)?)");

  private static final int UNREAD = -2;
  private final Memory memory;
  private final FormatContext context;
  private final IntSupplier input;
  private final NumberedArguments targets;
  private int lastTarget;
  private int ahead = UNREAD;
  private long consumed;
  private int assigned;
  private boolean outOfRange;

  /** Whether the input had ended when the latest directive first wanted a byte. */
  private boolean starved;

  /** The input gives a byte at a time, and then EOF. */
  public Scanf(Memory memory, IntSupplier input, Varargs targets) {
    this(memory, input, targets, FormatContext.NONE);
  }

  public Scanf(Memory memory, IntSupplier input, Varargs targets, FormatContext context) {
    this.context = context;
    this.memory = memory;
    this.input = input;
    this.targets = new NumberedArguments(targets);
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
    return !matched && assigned == 0 && starved ? Streams.EOF : assigned;
  }

  /** Whether a number was too large or too small to be held. */
  public boolean metOutOfRange() {
    return outOfRange;
  }

  /** The byte that was looked at and not used, or EOF. */
  public int leftOver() {
    return Math.max(ahead, Streams.EOF);
  }

  private boolean convert(Matcher conversion) {
    boolean kept = conversion.group("skip").isEmpty();
    String size = conversion.group("size");
    char letter = conversion.group("letter").charAt(0);
    int given = Integer.parseInt("0" + conversion.group("width"));
    int width = given != 0 ? given : letter == 'c' ? 1 : (int) memory.spec().memorySize();
    if (letter == 'n') {
      if (kept) {
        memory.store(target(conversion), bytesOf(size), consumed);
      }
      return true;
    }
    if (letter != 'c' && letter != '[') {
      skipSpace();
    }
    if (letter == '%') {
      return literal('%');
    }
    starved = peek() == Streams.EOF;
    boolean multibyte = size.equals("l") && context.isUtf8();
    String field =
        switch (letter) {
          case 'c' -> takeText(width, multibyte, c -> true);
          case 's' -> takeText(width, multibyte, c -> !isSpace(c));
          case '[' -> takeText(width, multibyte, members(conversion.group("letter")));
          case 'd', 'u' -> takeMatch(width, DECIMAL);
          case 'o' -> takeMatch(width, OCTAL);
          case 'x', 'X' -> takeMatch(width, HEX);
          case 'p' -> takeMatch(width, POINTER);
          case 'i' -> takeMatch(width, ANY_BASE);
          default -> takeMatch(width, REAL);
        };
    if (kept && !field.isEmpty()) {
      long target = target(conversion);
      if (conversion.group("allocate") != null) {
        long block =
            context.allocate((field.length() + 1L) * (size.equals("l") ? Integer.BYTES : 1));
        if (block == 0) {
          return false;
        }
        memory.setWord(target, block);
        target = block;
      }
      assign(target, letter, size, field);
      assigned++;
    }
    return !field.isEmpty();
  }

  private long target(Matcher conversion) {
    String number = conversion.group("number");
    return targets.get(number == null ? ++lastTarget : Integer.parseInt(number));
  }

  private void storeText(long target, String text, boolean wide) {
    int bytes = wide ? Integer.BYTES : 1;
    int[] characters =
        (wide && context.isUtf8() ? new String(text.getBytes(ISO_8859_1), UTF_8) : text)
            .codePoints()
            .toArray();
    for (int i = 0; i < characters.length; i++) {
      memory.store(target + (long) i * bytes, bytes, characters[i]);
    }
  }

  private ParsedNumber reported(ParsedNumber number) {
    outOfRange |= number.outOfRange();
    return number;
  }

  private void assign(long target, char letter, String size, String field) {
    switch (letter) {
      case 'c' -> storeText(target, field, size.equals("l"));
      case 's', '[' -> storeText(target, field + "\0", size.equals("l"));
      case 'd', 'i', 'u', 'o', 'x', 'X', 'p' -> {
        int base = letter == 'i' ? 0 : letter == 'o' ? 8 : letter == 'd' || letter == 'u' ? 10 : 16;
        memory.store(
            target,
            bytesOf(letter == 'p' ? "l" : size),
            reported(ParsedNumber.integer(field, base, Long.SIZE, letter == 'd' || letter == 'i'))
                .bits());
      }
      default -> {
        if (size.isEmpty()) {
          memory.store(
              target,
              Float.BYTES,
              Float.floatToRawIntBits((float) reported(ParsedNumber.real(field, true)).asDouble()));
        } else {
          memory.store(target, Double.BYTES, reported(ParsedNumber.real(field, false)).bits());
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
    return pattern.matcher(text).matches() ? text.toString() : "";
  }

  /**
   * The width of multibyte text counts characters, so a byte that continues one is always taken.
   */
  private String takeText(int width, boolean multibyte, IntPredicate wanted) {
    if (!multibyte) {
      return takeWhile(width, wanted);
    }
    StringBuilder text = new StringBuilder();
    for (int count = 0; count < width && peek() != Streams.EOF && wanted.test(peek()); count++) {
      int leadingOnes = Integer.numberOfLeadingZeros(~peek() << (Integer.SIZE - Byte.SIZE));
      text.append(take()).append(takeWhile(leadingOnes - 1, c -> c >> 6 == 2));
    }
    return text.toString();
  }

  private String takeWhile(int width, IntPredicate wanted) {
    StringBuilder text = new StringBuilder();
    while (text.length() < width && peek() != Streams.EOF && wanted.test(peek())) {
      text.append(take());
    }
    return text.toString();
  }

  private boolean skipSpace() {
    while (isSpace(peek())) {
      take();
    }
    return true;
  }

  private boolean literal(char expected) {
    starved = peek() == Streams.EOF;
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
