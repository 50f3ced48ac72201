package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.format.Printf;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.ruby.types.RubyArrays;

/**
 * The formats of {@code rb_raise} and {@code rb_sprintf}, in which {@code PRIsVALUE} shows a value.
 * No method of the program's is called.
 */
record RubyFormat(RubyCall call) implements Printf.Describer {
  /** Joining recurses on the host's stack. */
  private static final int DEEPEST_JOIN = 100_000;

  String format(int argument, Varargs arguments) {
    return Printf.format(call.memory(), call.word(argument), arguments, this);
  }

  @Override
  public String describe(long value, boolean inspect) {
    CoreTypes types = call.types();
    return switch (call.space().typeOf(value)) {
      case STRING -> {
        String text = new String(types.strings().content(value), ISO_8859_1);
        yield inspect
            ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"'
            : text;
      }
      case SYMBOL -> (inspect ? ":" : "") + types.symbols().name(Values.idOf(value));
      case FIXNUM, BIGNUM -> types.numbers().exact(value).toString();
      case FLOAT -> spell(types.numbers().floatValue(value));
      case NIL -> inspect ? "nil" : "";
      case TRUE -> "true";
      case FALSE -> "false";
      case CLASS, MODULE -> call.classes().nameOf(value);
      default -> "#<" + call.className(value) + ">";
    };
  }

  /** As {@code Float#to_s}: an exponent is used below 0.0001, and from 1e15 on. */
  private static String spell(double number) {
    if (number == 0 || !Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    boolean plain = exponent >= -4 && exponent < 15;
    String text =
        (plain ? digits : digits.movePointLeft(exponent).stripTrailingZeros()).toPlainString();
    return text
        + (text.contains(".") ? "" : ".0")
        + (plain ? "" : String.format(Locale.ROOT, "e%+03d", exponent));
  }

  /** The elements of an Array and of those nested in it, with a String or nil between them. */
  String join(long array, long separator) {
    StringBuilder out = new StringBuilder();
    join(array, separator, new HashSet<>(), out);
    return out.toString();
  }

  private void join(long array, long separator, Set<Long> open, StringBuilder out) {
    if (!open.add(array)) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("recursive array join");
    }
    if (open.size() > DEEPEST_JOIN) {
      throw BuiltinClass.STACK_ERROR.raise("stack level too deep");
    }
    RubyArrays arrays = call.types().arrays();
    for (long i = 0; i < arrays.length(array); i++) {
      if (i > 0 && separator != Values.NIL) {
        out.append(describe(call.space().expect(separator, ObjectType.STRING), false));
      }
      long item = arrays.get(array, i);
      if (call.space().typeOf(item) == ObjectType.ARRAY) {
        join(item, separator, open, out);
      } else {
        out.append(describe(item, false));
      }
      if (out.length() > call.machine().spec().memorySize() / 2) {
        throw call.space().outOfMemory();
      }
    }
    open.remove(array);
  }
}
