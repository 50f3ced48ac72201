package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.format.NumberedArguments.Kind;
import org.rootscan.vm.machine.Memory;

/** C's {@code printf} formats. Text has one char for each byte. */
public final class Printf {
  /** Wider fields are refused, so that a format cannot exhaust the host's memory. */
  private static final int WIDEST = 1 << 20;

  private static final Pattern NUMBERED = Pattern.compile("([1-9]\\d{0,3})\\$");
  private static final String NULL_TEXT = "(null)";
  private static final int LAST_ASCII = 0x7f;

  private final Memory memory;
  private final String format;
  private final Varargs arguments;
  private final @Nullable Describer describer;
  private final FormatContext context;
  private final NumberedArguments numbered;
  private final StringBuilder out = new StringBuilder();
  private int at;

  /** In the first pass over a format with numbered arguments, which only learns their types. */
  private boolean declaring;

  private boolean unencodable;

  // The conversion being read.
  private String flags = "";
  private long width;
  private long precision;

  /** Gives the text for Ruby's {@code PRIsVALUE}, which is {@code %li} and a vertical tab. */
  public interface Describer {
    String describe(long value, boolean inspect);
  }

  private Printf(
      Memory memory,
      String format,
      Varargs arguments,
      @Nullable Describer describer,
      FormatContext context) {
    this.context = context;
    this.describer = describer;
    this.memory = memory;
    this.format = format;
    this.arguments = arguments;
    numbered = new NumberedArguments(arguments);
  }

  /**
   * Formats by the string at an address. Gives null if a wide character is not ASCII, as the C
   * locale has no others.
   */
  public static @Nullable String format(Memory memory, long format, Varargs arguments) {
    return format(memory, format, arguments, FormatContext.NONE);
  }

  /** Gives null if the context's locale cannot encode a wide character. */
  public static @Nullable String format(
      Memory memory, long format, Varargs arguments, FormatContext context) {
    return new Printf(memory, memory.string(format), arguments, null, context).all();
  }

  public static @Nullable String format(
      Memory memory, long format, Varargs arguments, @Nullable Describer describer) {
    return new Printf(memory, memory.string(format), arguments, describer, FormatContext.NONE)
        .all();
  }

  private @Nullable String all() {
    if (format.indexOf('$') >= 0) {
      declaring = true;
      pass();
      declaring = false;
    }
    pass();
    return unencodable ? null : out.toString();
  }

  private void pass() {
    out.setLength(0);
    at = 0;
    while (at < format.length()) {
      char c = format.charAt(at++);
      if (c == '%') {
        out.append(conversion());
      } else {
        out.append(c);
      }
    }
  }

  private String conversion() {
    int start = at - 1;
    int position = position();
    flags = take("-+ #0'");
    width = number();
    if (width < 0) {
      flags += "-";
      width = -width;
    }
    precision = take(".").isEmpty() ? -1 : number();
    String size = take("hlzjtLq");
    char letter = at < format.length() ? format.charAt(at++) : '\0';
    if (letter == '%') {
      return "%";
    }
    if (letter == 'm') {
      return padded("", cut(ErrorTexts.of(context.errno())), false);
    }
    boolean isInteger = "diuoxXbB".indexOf(letter) >= 0;
    boolean isReal = "fFeEgGaA".indexOf(letter) >= 0;
    int bytes = bytesOf(size, memory.wordSize());
    long argument =
        argument(
            position,
            isReal ? Kind.DOUBLE : isInteger && bytes == Long.BYTES ? Kind.LONG_LONG : Kind.WORD);
    if (declaring) {
      return "";
    }
    if (describer != null && letter == 'i' && format.startsWith("\013", at)) {
      at++;
      String text = describer.describe(argument & memory.spec().wordMask(), has('+'));
      return padded("", cut(text), false);
    }
    if (isInteger || isReal) {
      return isReal
          ? real(letter, Double.longBitsToDouble(argument))
          : integer(letter, bytes, argument);
    }
    boolean wide = size.equals("l") || Character.isUpperCase(letter);
    return switch (letter) {
      case 'c', 'C' ->
          padded(
              "", wide ? encoded((int) argument) : String.valueOf((char) (argument & 0xff)), false);
      case 's', 'S' -> padded("", string(argument, wide), false);
      case 'p' -> pointer(argument);
      case 'n' -> {
        memory.store(argument, bytes, out.length());
        yield "";
      }
      default ->
          throw RuntimeFault.BAD_ARGUMENT.because(
              "printf has no conversion '" + format.substring(start, at) + "'");
    };
  }

  /** The number of an argument, if the format gives one here; else 0. */
  private int position() {
    if (at == format.length() || !Character.isDigit(format.charAt(at))) {
      return 0;
    }
    Matcher number = NUMBERED.matcher(format).region(at, format.length());
    if (!number.lookingAt()) {
      return 0;
    }
    at = number.end();
    return Integer.parseInt(number.group(1));
  }

  private long argument(int position, Kind kind) {
    if (declaring) {
      numbered.declare(position, kind);
      return 0;
    }
    return position == 0 ? kind.next(arguments) : numbered.get(position);
  }

  private String take(String allowed) {
    int start = at;
    while (at < format.length() && allowed.indexOf(format.charAt(at)) >= 0) {
      at++;
    }
    return format.substring(start, at);
  }

  private long number() {
    long value = 0;
    if (format.startsWith("*", at)) {
      at++;
      value = (int) argument(position(), Kind.WORD);
    } else {
      String digits = take("0123456789");
      for (int i = 0; i < digits.length() && value <= WIDEST; i++) {
        value = 10 * value + digits.charAt(i) - '0';
      }
    }
    if (Math.abs(value) > WIDEST) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "a printf width or precision may be at most " + WIDEST);
    }
    return value;
  }

  private String cut(String text) {
    return precision >= 0 && precision < text.length() ? text.substring(0, (int) precision) : text;
  }

  private String encoded(int wide) {
    boolean valid =
        context.isUtf8()
            ? Character.isValidCodePoint(wide) && Character.getType(wide) != Character.SURROGATE
            : wide >= 0 && wide <= LAST_ASCII;
    unencodable |= !valid;
    return valid ? new String(Character.toString(wide).getBytes(UTF_8), ISO_8859_1) : "?";
  }

  private String wideString(long address) {
    StringBuilder text = new StringBuilder();
    for (long place = address; precision < 0 || text.length() < precision; place += Integer.BYTES) {
      int next = (int) memory.load(place, Integer.BYTES);
      String bytes = encoded(next);
      if (next == 0 || (precision >= 0 && text.length() + bytes.length() > precision)) {
        break;
      }
      text.append(bytes);
    }
    return text.toString();
  }

  private String string(long address, boolean wide) {
    if (address == 0) {
      return precision < 0 || precision >= NULL_TEXT.length() ? NULL_TEXT : "";
    }
    if (wide) {
      return wideString(address);
    }
    long length = memory.stringLength(address, precision < 0 ? Long.MAX_VALUE : precision);
    return new String(memory.readBytes(address, length), ISO_8859_1);
  }

  private String pointer(long address) {
    return address == 0
        ? padded("", "(nil)", false)
        : padded(sign(false) + "0x", toPrecision(Long.toHexString(address)), precision < 0);
  }

  private String toPrecision(String digits) {
    return "0".repeat((int) Math.max(0, precision - digits.length())) + digits;
  }

  /** The size of the integer that a length modifier names. */
  static int bytesOf(String size, int wordSize) {
    return switch (size) {
      case "hh" -> 1;
      case "h" -> 2;
      case "" -> 4;
      case "ll", "j", "q", "L" -> 8;
      default -> wordSize;
    };
  }

  private String integer(char letter, int bytes, long argument) {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    long bits = argument << unused;
    boolean signed = letter == 'd' || letter == 'i';
    long magnitude = signed ? Math.abs(bits >> unused) : bits >>> unused;
    int radix =
        switch (letter) {
          case 'b', 'B' -> 2;
          case 'o' -> 8;
          case 'x', 'X' -> 16;
          default -> 10;
        };
    String digits =
        toPrecision(
            magnitude == 0 && precision == 0 ? "" : Long.toUnsignedString(magnitude, radix));
    String prefix = signed ? sign(bits < 0) : "";
    if (has('#') && (radix == 16 || radix == 2) && magnitude != 0) {
      prefix = "0" + letter;
    } else if (has('#') && radix == 8 && !digits.startsWith("0")) {
      prefix = "0";
    }
    return inCaseOf(letter, padded(prefix, digits, precision < 0));
  }

  private String real(char letter, double value) {
    String sign = sign(Double.doubleToRawLongBits(value) < 0);
    if (!Double.isFinite(value)) {
      return inCaseOf(letter, padded(sign, Double.isNaN(value) ? "nan" : "inf", false));
    }
    if (Character.toLowerCase(letter) == 'a') {
      return inCaseOf(
          letter,
          padded(
              sign + "0x", Decimals.hexadecimal(Math.abs(value), (int) precision, has('#')), true));
    }
    Decimals decimals = new Decimals(Math.abs(value), has('#'));
    int digits = precision < 0 ? 6 : (int) precision;
    String text =
        switch (Character.toLowerCase(letter)) {
          case 'f' -> decimals.fixed(digits);
          case 'e' -> decimals.scientific(digits);
          default -> decimals.general(digits);
        };
    return inCaseOf(letter, padded(sign, text, true));
  }

  private String sign(boolean negative) {
    return negative ? "-" : has('+') ? "+" : has(' ') ? " " : "";
  }

  private String padded(String prefix, String body, boolean zerosAllowed) {
    int gap = (int) Math.max(0, width - prefix.length() - body.length());
    if (has('-')) {
      return prefix + body + " ".repeat(gap);
    }
    return zerosAllowed && has('0')
        ? prefix + "0".repeat(gap) + body
        : " ".repeat(gap) + prefix + body;
  }

  private static String inCaseOf(char letter, String text) {
    return Character.isUpperCase(letter) ? text.toUpperCase(Locale.ROOT) : text;
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }
}
