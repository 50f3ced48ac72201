package org.rootscan.gc.libc.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.Varargs;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Memory;

/** C's {@code printf} formats. Text has one char for each byte. */
public final class Printf {
  /** Wider fields are refused, so that a format cannot exhaust the host's memory. */
  private static final int WIDEST = 1 << 20;

  private final Memory memory;
  private final String format;
  private final Varargs arguments;
  private final @Nullable Describer describer;
  private int at;

  // The conversion being read.
  private String flags = "";
  private long width;
  private long precision;

  /** Gives the text for Ruby's {@code PRIsVALUE}, which is {@code %li} and a vertical tab. */
  public interface Describer {
    String describe(long value, boolean inspect);
  }

  private Printf(Memory memory, String format, Varargs arguments, @Nullable Describer describer) {
    this.describer = describer;
    this.memory = memory;
    this.format = format;
    this.arguments = arguments;
  }

  /** Formats by the string at an address. */
  public static String format(Memory memory, long format, Varargs arguments) {
    return format(memory, format, arguments, null);
  }

  public static String format(
      Memory memory, long format, Varargs arguments, @Nullable Describer describer) {
    return new Printf(memory, memory.string(format), arguments, describer).all();
  }

  private String all() {
    StringBuilder out = new StringBuilder();
    while (at < format.length()) {
      char c = format.charAt(at++);
      if (c == '%') {
        out.append(conversion());
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private String conversion() {
    int start = at - 1;
    flags = take("-+ #0");
    width = number();
    if (width < 0) {
      flags += "-";
      width = -width;
    }
    precision = take(".").isEmpty() ? -1 : number();
    String size = take("hlzjtLq");
    char letter = at < format.length() ? format.charAt(at++) : '\0';
    if (describer != null && letter == 'i' && !take("\013").isEmpty()) {
      return padded("", describer.describe(arguments.nextWord(), has('+')), false);
    }
    return switch (letter) {
      case '%' -> "%";
      case 'c' -> padded("", String.valueOf((char) (arguments.nextWord() & 0xff)), false);
      case 's' -> padded("", string(arguments.nextWord()), false);
      case 'p' -> pointer(arguments.nextWord());
      case 'd', 'i', 'u', 'o', 'x', 'X' -> integer(letter, size);
      case 'f', 'F', 'e', 'E', 'g', 'G' -> real(letter, arguments.nextDouble());
      default ->
          throw RuntimeFault.BAD_ARGUMENT.because(
              "printf has no conversion '" + format.substring(start, at) + "'");
    };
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
      value = (int) arguments.nextWord();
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

  private String string(long address) {
    if (address == 0) {
      return "(null)";
    }
    long length = memory.stringLength(address, precision < 0 ? Long.MAX_VALUE : precision);
    return new String(memory.readBytes(address, length), ISO_8859_1);
  }

  private String pointer(long address) {
    return padded("", address == 0 ? "(nil)" : Quantity.hex(address), false);
  }

  /** The size of the integer that a length modifier names. */
  static int bytesOf(String size, int wordSize) {
    return switch (size) {
      case "hh" -> 1;
      case "h" -> 2;
      case "" -> 4;
      case "ll", "j", "q" -> 8;
      default -> wordSize;
    };
  }

  private String integer(char letter, String size) {
    int bytes = bytesOf(size, memory.wordSize());
    boolean longLong = bytes == Long.BYTES;
    int unused = Long.SIZE - Byte.SIZE * bytes;
    long bits = (longLong ? arguments.nextLongLong() : arguments.nextWord()) << unused;
    boolean signed = letter == 'd' || letter == 'i';
    long magnitude = signed ? Math.abs(bits >> unused) : bits >>> unused;
    int radix = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
    String digits = magnitude == 0 && precision == 0 ? "" : Long.toUnsignedString(magnitude, radix);
    digits = "0".repeat((int) Math.max(0, precision - digits.length())) + digits;
    String prefix = signed ? sign(bits < 0) : "";
    if (has('#') && radix == 16 && magnitude != 0) {
      prefix = "0x";
    } else if (has('#') && radix == 8 && !digits.startsWith("0")) {
      prefix = "0";
    }
    return inCaseOf(letter, padded(prefix, digits, precision < 0));
  }

  private String real(char letter, double value) {
    String sign = sign(Double.doubleToLongBits(value) < 0);
    if (!Double.isFinite(value)) {
      return inCaseOf(letter, padded(sign, Double.isNaN(value) ? "nan" : "inf", false));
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
