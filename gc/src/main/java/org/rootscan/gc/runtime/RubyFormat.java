package org.rootscan.gc.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
      case FLOAT -> Double.toString(world.numbers().floatValue(value));
      case NIL -> inspect ? "nil" : "";
      case TRUE -> "true";
      case FALSE -> "false";
      case CLASS, MODULE -> call.classes().nameOf(value);
      default -> "#<" + className(value) + ">";
    };
  }

  String className(long value) {
    return call.classes().nameOf(call.classes().real(call.classes().classOf(value)));
  }
}
