package org.rootscan.tools.debugger.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.CType.Kind;
import org.rootscan.vm.config.UsageException;

/** Reads C's constants, and the names of its basic types. */
final class Literals {
  static final Set<String> TYPE_WORDS =
      Set.of(
          "void", "_Bool", "char", "short", "int", "long", "float", "double", "signed", "unsigned");

  private static final Pattern INTEGER =
      Pattern.compile(
          "(?i)(?:0x(\\p{XDigit}{1,40})|0b([01]{1,70})|(0[0-7]{0,40})|([1-9]\\d{0,40}))(u?l{0,2}|l{1,2}u)");
  private static final Pattern REAL =
      Pattern.compile("(?i)(?:(?:\\d+\\.\\d*|\\.\\d+)(?:e[-+]?\\d+)?|\\d+e[-+]?\\d+)f?");
  private static final int[] RADIXES = {16, 2, 8, 10};

  private final Target target;

  Literals(Target target) {
    this.target = target;
  }

  /** Outside C, an integer is a word, and a leading 0 does not make it octal. */
  Value number(String token, boolean inC) {
    String text = inC ? token : token.replaceFirst("^0+(?=\\d)", "");
    if (REAL.matcher(text).matches()) {
      return text.matches(".*[fF]")
          ? target.real(Target.FLOAT, Float.parseFloat(text))
          : target.real(Target.DOUBLE, Double.parseDouble(text));
    }
    Matcher parts = INTEGER.matcher(text);
    for (int i = 0; i < RADIXES.length && parts.matches(); i++) {
      BigInteger value =
          parts.group(i + 1) == null ? null : new BigInteger(parts.group(i + 1), RADIXES[i]);
      if (value != null && value.bitLength() <= Long.SIZE) {
        String suffix = parts.group(RADIXES.length + 1).toLowerCase(Locale.ROOT);
        return inC
            ? target.integer(typeOf(value, RADIXES[i] == 10, suffix), value)
            : target.word(value.longValue());
      }
    }
    throw new UsageException("'" + token + "' is not a number");
  }

  /** The first type that can hold it. A decimal is unsigned only if it says so. */
  private CType typeOf(BigInteger value, boolean decimal, String suffix) {
    for (int longs = suffix.replace("u", "").length(); longs <= 2; longs++) {
      long bits = integerType(longs, false).size() * Byte.SIZE;
      if (!suffix.contains("u") && value.bitLength() < bits) {
        return integerType(longs, false);
      } else if ((suffix.contains("u") || !decimal) && value.bitLength() <= bits) {
        return integerType(longs, true);
      }
    }
    return integerType(2, true);
  }

  CType integerType(int longs, boolean unsigned) {
    return integerType(
        List.of("int", "long", "long long").get(longs),
        List.of(Integer.BYTES, target.wordSize(), Long.BYTES).get(longs),
        unsigned);
  }

  private static CType integerType(String name, int size, boolean unsigned) {
    return new CType.Basic(
        (unsigned ? "unsigned " : "") + name, size, unsigned ? Kind.UNSIGNED : Kind.SIGNED);
  }

  /** As in gdb, its type is char. */
  Value character(String token) {
    String text = token.substring(1, token.length() - 1);
    int named =
        text.length() == 2 && text.charAt(0) == '\\'
            ? CharacterText.LETTERS.indexOf(text.charAt(1))
            : -1;
    long code;
    if (named >= 0) {
      code = CharacterText.ESCAPED.charAt(named);
    } else if (text.matches("\\\\[0-7]{1,3}")) {
      code = Long.parseLong(text.substring(1), 8);
    } else if (text.matches("\\\\x\\p{XDigit}{1,2}")) {
      code = Long.parseLong(text.substring(2), 16);
    } else if (text.matches("[ -~]|\\\\['\"?]")) {
      code = text.charAt(text.length() - 1);
    } else {
      throw new UsageException(token + " is not a character");
    }
    return target.integer(Target.CHAR, code);
  }

  /** The type that some of {@link #TYPE_WORDS} make. */
  CType basicType(List<String> words) {
    boolean unsigned = words.contains("unsigned");
    boolean hasSign = unsigned || words.contains("signed");
    List<String> rest = new ArrayList<>(words);
    rest.remove(unsigned ? "unsigned" : "signed");
    if (rest.contains("short") || rest.contains("long")) {
      rest.remove("int");
    }
    String name = String.join(" ", rest);
    CType type =
        switch (name) {
          case "", "int" -> integerType(0, unsigned);
          case "long", "long long" -> integerType(rest.size(), unsigned);
          case "short" -> integerType(name, Short.BYTES, unsigned);
          case "char" -> integerType(hasSign && !unsigned ? "signed char" : name, 1, unsigned);
          case "float" -> hasSign ? null : Target.FLOAT;
          case "double" -> hasSign ? null : Target.DOUBLE;
          case "_Bool" -> hasSign ? null : new CType.Basic(name, 1, Kind.BOOLEAN);
          case "void" -> hasSign ? null : CType.Basic.VOID;
          default -> null;
        };
    if (type == null) {
      throw new UsageException("there is no type '" + String.join(" ", words) + "'");
    }
    return type;
  }
}
