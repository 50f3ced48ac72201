package org.rootscan.tools.c.ir;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the types of one file, and remembers its named structs. */
final class TypeReader {
  /** C itself goes to 128 bits; the optimiser and bit-fields can make somewhat more. */
  private static final int WIDEST = 1024;

  private static final Pattern INTEGER = Pattern.compile("i[1-9]\\d{0,7}");
  private static final Type LONG_DOUBLE = new Type.Refused("long double");
  private static final Type HALF = new Type.Refused("16-bit floating point");
  private static final Map<String, Type> WORDS =
      Map.ofEntries(
          Map.entry("void", Type.Basic.VOID),
          Map.entry("ptr", Type.Basic.POINTER),
          Map.entry("float", Type.Basic.FLOAT),
          Map.entry("double", Type.Basic.DOUBLE),
          Map.entry("fp128", LONG_DOUBLE),
          Map.entry("x86_fp80", LONG_DOUBLE),
          Map.entry("ppc_fp128", LONG_DOUBLE),
          Map.entry("half", HALF),
          Map.entry("bfloat", HALF),
          Map.entry("token", new Type.Refused("tokens")),
          Map.entry("metadata", new Type.Refused("metadata as an operand")));

  private final Map<String, Type.Struct> named = new HashMap<>();

  static boolean startsType(String token) {
    return WORDS.containsKey(token)
        || INTEGER.matcher(token).matches()
        || (!token.isEmpty() && "%[{<".indexOf(token.charAt(0)) >= 0);
  }

  /** Reads what follows {@code %name = type}. */
  void define(String name, Tokens in) {
    if (!in.accept("opaque") && read(in) instanceof Type.Struct body) {
      struct(name).define(body.fields(), body.isPacked());
    }
  }

  Type read(Tokens in) {
    Type type = in.nested(() -> simple(in));
    while (true) {
      if (in.accept("*")) {
        type = Type.Basic.POINTER;
      } else if (in.accept("(")) {
        List<Type> parameters = in.list(")", () -> in.accept("...") ? Type.Basic.VOID : read(in));
        boolean variadic = parameters.contains(Type.Basic.VOID);
        type = new Type.Signature(type, parameters.size() - (variadic ? 1 : 0), variadic);
      } else if (in.sees("addrspace")) {
        throw UnsupportedIr.unsupported("address spaces");
      } else {
        return type;
      }
    }
  }

  private Type simple(Tokens in) {
    if (!startsType(in.peek())) {
      throw in.expected("a type");
    }
    String token = in.take();
    if (token.equals("<") && in.accept("{")) {
      Type packed = Type.Struct.of(in.list("}", () -> read(in)), true);
      in.expect(">");
      return packed;
    }
    return switch (token.charAt(0)) {
      case '%' -> struct(token.substring(1));
      case '{' -> Type.Struct.of(in.list("}", () -> read(in)), false);
      case '[' -> elements(in, "]");
      case '<' -> {
        elements(in, ">");
        yield new Type.Refused("vectors");
      }
      case 'i' -> {
        int bits = Integer.parseInt(token.substring(1));
        yield bits <= WIDEST
            ? new Type.Int(bits)
            : new Type.Refused("integers of more than " + WIDEST + " bits");
      }
      default -> requireNonNull(WORDS.get(token));
    };
  }

  private Type elements(Tokens in, String close) {
    long count = in.count();
    in.expect("x");
    Type array = new Type.Array(count, read(in));
    in.expect(close);
    return array;
  }

  private Type.Struct struct(String name) {
    return named.computeIfAbsent(name, unused -> new Type.Struct());
  }
}
