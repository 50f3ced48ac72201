package org.rootscan.tools.debugger.value;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.StringJoiner;
import org.rootscan.gc.libc.format.Decimals;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.CType.Kind;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Memory;

/** Writes values by their types, as gdb does. A VALUE that points into the heap says at what. */
public final class ValueText {
  /** The letters that may follow {@code print/}. */
  public static final String FORMATS = "xduotc";

  static final int MOST_ELEMENTS = 200;

  /** More equal elements than this are counted. */
  static final int LONGEST_RUN = 10;

  private static final int DEEPEST = 20;
  private static final int FLOAT_DIGITS = 9;
  private static final int DOUBLE_DIGITS = 17;
  private static final String OPTIMISED_OUT = "<optimized out>";

  private final Target target;
  private final WordText words;
  private final String format;

  /** The format is one of {@link #FORMATS}, or empty. */
  public ValueText(InspectedProcess process, String format) {
    target = new Target(process.machine());
    words = new WordText(process);
    this.format = format;
  }

  /** As {@code print} shows it: a pointer comes after its type, unless it is a string. */
  public String alone(Value value) {
    String text = within(value);
    boolean named =
        format.isEmpty()
            && !value.isOptimisedOut()
            && value.type().bare() instanceof CType.Pointer
            && !value.type().spelling().matches("(const |volatile )*char \\*( \\w+)*");
    return named ? "(" + Diagnostic.printable(value.type().spelling()) + ") " + text : text;
  }

  /** As a list of variables shows it. */
  public String within(Value value) {
    return Diagnostic.printable(text(value, 0));
  }

  /** As a watchpoint shows it. */
  public String watched(Value value) {
    return Target.kindOf(value.type()) == Kind.WORD
        ? Quantity.hex(target.bitsOf(value).longValue())
        : alone(value);
  }

  private String text(Value value, int depth) {
    CType type = value.type().bare();
    if (value.isOptimisedOut()) {
      return OPTIMISED_OUT;
    } else if (type instanceof CType.Function) {
      return "{" + type.spelling() + "} " + pointer(value.address().orElse(0), type);
    } else if (type instanceof CType.Array array && array.size() == 0) {
      return value.address().isEmpty()
          ? "{}"
          : pointer(value.address().getAsLong(), array.element());
    } else if (type instanceof CType.Array array) {
      return array(target.fetched(value), array, depth);
    } else if (type instanceof CType.Composite composite) {
      return composite.complete()
          ? members(target.fetched(value), composite, depth)
          : "<incomplete type>";
    }
    return value.missing().isEmpty() ? scalar(value) : OPTIMISED_OUT;
  }

  private String members(Value value, CType.Composite type, int depth) {
    if (depth >= DEEPEST) {
      return "{...}";
    }
    StringJoiner text = new StringJoiner(", ", "{", "}").setEmptyValue("{<No data fields>}");
    for (CType.Member member : type.members().get()) {
      text.add(
          (member.name().isEmpty() ? "" : member.name() + " = ")
              + text(target.member(value, member), depth + 1));
    }
    return text.toString();
  }

  private String array(Value value, CType.Array type, int depth) {
    byte[] bytes = target.bytesOf(value);
    if (isCharacter(type.element()) && format.isEmpty() && value.missing().isEmpty()) {
      return CharacterText.string(
          bytes, bytes.length - (bytes[bytes.length - 1] == 0 ? 1 : 0), false);
    }
    int size = (int) type.element().size();
    StringJoiner text = new StringJoiner(", ");
    int at = 0;
    for (int shown = 0; at < bytes.length && shown < MOST_ELEMENTS; ) {
      int run = runAt(value, at, size);
      boolean counted = run > LONGEST_RUN;
      text.add(
          text(value.part(type.element(), at), depth + 1)
              + (counted ? " <repeats " + run + " times>" : ""));
      at += counted ? run * size : size;
      shown += counted ? LONGEST_RUN : 1;
    }
    return "{" + text + (at < bytes.length ? "...}" : "}");
  }

  /** How many elements in a row are the same as the one at an offset. */
  private int runAt(Value array, int at, int size) {
    byte[] bytes = target.bytesOf(array);
    BitSet missing = array.missing();
    int end = at + size;
    while (end + size <= bytes.length
        && Arrays.equals(bytes, at, at + size, bytes, end, end + size)
        && (missing.isEmpty() || missing.get(at, at + size).equals(missing.get(end, end + size)))) {
      end += size;
    }
    return (end - at) / size;
  }

  private String scalar(Value value) {
    CType type = value.type().bare();
    Kind kind = Target.kindOf(type);
    if (kind == Kind.WORD && "xd".contains(format)) {
      return words.of(target.bitsOf(value).longValue(), (int) type.size());
    } else if (kind == Kind.COMPLEX) {
      CType half = new CType.Basic("real", type.size() / 2, Kind.REAL);
      return scalar(value.part(half, 0)) + " + " + scalar(value.part(half, half.size())) + "i";
    } else if (!format.isEmpty()) {
      return formatted(kind == Kind.REAL ? new Operators(target).cast(wide(), value) : value);
    } else if (kind == Kind.REAL) {
      return real(value);
    } else if (type instanceof CType.Pointer pointer) {
      return pointer(target.bitsOf(value).longValue(), pointer.target());
    }
    BigInteger number = target.integerOf(value);
    if (type instanceof CType.Enumeration enumeration) {
      return enumerator(enumeration, number);
    } else if (kind == Kind.BOOLEAN && number.bitLength() <= 1) {
      return number.signum() == 0 ? "false" : "true";
    } else if (isRubyValue(value.type()) && words.isObject(number.longValue())) {
      return words.of(number.longValue(), target.wordSize());
    }
    return number + (isCharacter(type) ? " " + CharacterText.character(number.byteValue()) : "");
  }

  private CType wide() {
    return new Literals(target).integerType(2, false);
  }

  private String formatted(Value value) {
    BigInteger bits = target.bitsOf(value);
    return switch (format) {
      case "x" -> "0x" + bits.toString(16);
      case "o" -> (bits.signum() == 0 ? "" : "0") + bits.toString(8);
      case "t" -> bits.toString(2);
      case "u" -> bits.toString();
      case "d" -> Target.signed(bits, (int) value.type().size() * Byte.SIZE).toString();
      default ->
          (Target.kindOf(value.type()) == Kind.UNSIGNED ? bits.intValue() & 0xff : bits.byteValue())
              + " "
              + CharacterText.character(bits.byteValue());
    };
  }

  private String real(Value value) {
    boolean single = value.type().size() == Float.BYTES;
    double number = target.realOf(value);
    BigInteger bits = target.bitsOf(value);
    String sign = bits.testBit((single ? Float.SIZE : Double.SIZE) - 1) ? "-" : "";
    if (Double.isNaN(number)) {
      return sign
          + "nan(0x"
          + bits.mod(BigInteger.ONE.shiftLeft(single ? 23 : 52)).toString(16)
          + ")";
    }
    return sign
        + (Double.isInfinite(number)
            ? "inf"
            : new Decimals(Math.abs(number), false).general(single ? FLOAT_DIGITS : DOUBLE_DIGITS));
  }

  /** If every enumerator is one bit, a value that is none of them is taken as a set of them. */
  private static String enumerator(CType.Enumeration type, BigInteger number) {
    long left = number.longValue();
    for (Map.Entry<String, Long> each : type.values().entrySet()) {
      if (each.getValue() == left) {
        return each.getKey();
      }
    }
    if (left <= 0
        || type.values().values().stream().anyMatch(each -> each < 0 || Long.bitCount(each) > 1)) {
      return number.toString();
    }
    StringJoiner flags = new StringJoiner(" | ", "(", ")");
    for (Map.Entry<String, Long> each : type.values().entrySet()) {
      if ((each.getValue() & left) != 0) {
        flags.add(each.getKey());
        left &= ~each.getValue();
      }
    }
    return (left == 0 ? flags : flags.add("unknown: " + Quantity.hex(left))).toString();
  }

  /** A string literal has a label of the compiler's making, which is left out. */
  private String pointer(long address, CType to) {
    String symbol = words.symbol(address);
    return Quantity.hex(address)
        + (symbol.isEmpty() || symbol.startsWith(".") ? "" : " <" + symbol + ">")
        + (address != 0 && isCharacter(to) ? " " + stringAt(address) : "");
  }

  private String stringAt(long address) {
    Memory memory = target.machine().memory();
    byte[] bytes = new byte[MOST_ELEMENTS];
    int length = 0;
    try {
      for (; length < MOST_ELEMENTS; length++) {
        bytes[length] = (byte) Target.load(target.machine(), address + length, 1);
        if (bytes[length] == 0) {
          return CharacterText.string(bytes, length, false);
        }
      }
    } catch (UsageException unreadable) {
      return (length == 0 ? "" : CharacterText.string(bytes, length, false))
          + "<error: "
          + unreadable.getMessage()
          + ">";
    }
    long next = address + length;
    return CharacterText.string(
        bytes, length, !memory.contains(next, 1) || Target.load(target.machine(), next, 1) != 0);
  }

  private static boolean isCharacter(CType type) {
    return type.bare() instanceof CType.Basic basic
        && basic.size() == 1
        && (basic.kind() == Kind.SIGNED || basic.kind() == Kind.UNSIGNED);
  }

  private static boolean isRubyValue(CType type) {
    return type instanceof CType.Alias alias
        ? alias.name().equals("VALUE") || isRubyValue(alias.target())
        : type instanceof CType.Qualified qualified && isRubyValue(qualified.target());
  }
}
