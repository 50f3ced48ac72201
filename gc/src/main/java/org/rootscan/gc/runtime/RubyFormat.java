package org.rootscan.gc.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.util.Locale;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.Printf;
import org.rootscan.gc.libc.Varargs;
import org.rootscan.gc.objects.World;

/**
 * The formats of {@code rb_raise} and {@code rb_sprintf}, in which {@code PRIsVALUE} shows a value.
 * No method of the program's is called.
 */
record RubyFormat(Call call) implements Printf.Describer {
  String format(int argument, Varargs arguments) {
    return Printf.format(call.memory(), call.word(argument), arguments, this);
  }

  @Override
  public String describe(long value, boolean inspect) {
    World world = call.world();
    return switch (call.space().typeOf(value)) {
      case STRING -> {
        String text = new String(world.strings().content(value), ISO_8859_1);
        yield inspect
            ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"'
            : text;
      }
      case SYMBOL -> (inspect ? ":" : "") + world.symbols().name(Values.idOf(value));
      case FIXNUM, BIGNUM -> world.numbers().exact(value).toString();
      case FLOAT -> spell(world.numbers().floatValue(value));
      case NIL -> inspect ? "nil" : "";
      case TRUE -> "true";
      case FALSE -> "false";
      case CLASS, MODULE -> call.classes().nameOf(value);
      default -> "#<" + className(value) + ">";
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

  String className(long value) {
    return call.classes().nameOf(call.classes().real(call.classes().classOf(value)));
  }
}
