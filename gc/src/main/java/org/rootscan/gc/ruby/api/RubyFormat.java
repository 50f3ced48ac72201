package org.rootscan.gc.ruby.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HashSet;
import java.util.Set;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.format.Printf;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.config.ShortestDecimal;
import org.rootscan.vm.isa.Register;

/**
 * Values as text: {@code to_s}, {@code inspect} and {@code join}, and the formats of {@code
 * rb_raise} and {@code rb_sprintf}, in which {@code PRIsVALUE} shows a value. Text has one char for
 * each byte.
 */
final class RubyFormat implements Printf.Describer {
  /** Showing what a value holds recurses on the host's stack. */
  private static final int DEEPEST = 20_000;

  private final RubyCall call;
  private final ObjectSpace space;
  private final CoreTypes types;
  private final StringBuilder out = new StringBuilder();

  /** The containers that are being shown. */
  private final Set<Long> open = new HashSet<>();

  RubyFormat(RubyCall call) {
    this.call = call;
    space = call.space();
    types = call.types();
  }

  String format(int argument, Varargs arguments) {
    String text = Printf.format(call.memory(), call.word(argument), arguments, this);
    if (text == null) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("a wide character is not ASCII");
    }
    return text;
  }

  @Override
  public String describe(long value, boolean inspect) {
    out.setLength(0);
    show(value, inspect);
    return out.toString();
  }

  /** The value if it is a String, and else its {@code to_s}. */
  long asString(long value) {
    ObjectType type = space.typeOf(value);
    long own = type == ObjectType.STRING ? value : call.control().dispatch().ask(value, "to_s");
    if (space.typeOf(own) == ObjectType.STRING) {
      return own;
    }
    out.setLength(0);
    showBuiltin(value, false);
    long string = types.strings().create(out.toString().getBytes(ISO_8859_1));
    if (space.isModern()
        && (type == ObjectType.NIL || type == ObjectType.TRUE || type == ObjectType.FALSE)) {
      space.slots().addFlags(string, Flags.FREEZE);
    }
    return string;
  }

  /** The elements of an Array and of those nested in it, with a String or nil between them. */
  String join(long array, long separator) {
    boolean separated = separator != Values.NIL && types.arrays().length(array) > 0;
    joinInto(array, separated ? text(call.string(separator)) : "");
    return out.toString();
  }

  private void joinInto(long array, String separator) {
    if (!within(
        array,
        () -> {
          for (long i = 0; i < types.arrays().length(array); i++) {
            out.append(i > 0 ? separator : "");
            joinItem(types.arrays().get(array, i), separator);
          }
        })) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("recursive array join");
    }
  }

  private void joinItem(long item, String separator) {
    holding(
        item,
        () -> {
          long string = call.conversions().tryString(item);
          long array = string == Values.NIL ? call.conversions().tryArray(item) : Values.NIL;
          if (array != Values.NIL) {
            joinInto(array, separator);
          } else {
            show(string != Values.NIL ? string : item, false);
          }
        });
  }

  private void show(long value, boolean inspect) {
    holding(
        value,
        () -> {
          boolean plain = space.typeOf(value) == ObjectType.STRING && !inspect;
          long own =
              plain ? value : call.control().dispatch().ask(value, inspect ? "inspect" : "to_s");
          if (space.typeOf(own) == ObjectType.STRING) {
            out.append(text(own));
          } else {
            showBuiltin(value, inspect);
          }
        });
  }

  /** Ruby 1.8 joins an Array or a Hash for its {@code to_s}. */
  private void showBuiltin(long value, boolean inspect) {
    boolean modern = space.isModern();
    switch (space.typeOf(value)) {
      case STRING -> out.append(Quoting.string(text(value), modern));
      case SYMBOL -> {
        String name = types.symbols().name(Values.idOf(value));
        out.append(inspect ? Quoting.symbol(name, modern) : name);
      }
      case FIXNUM, BIGNUM -> out.append(types.numbers().exact(value));
      case FLOAT ->
          out.append(ShortestDecimal.of(types.numbers().floatValue(value), -4, 15, "e%+03d"));
      case NIL -> out.append(inspect ? "nil" : "");
      case TRUE, FALSE -> out.append(value == Values.TRUE);
      case CLASS, MODULE -> out.append(call.classes().nameOf(value));
      case ARRAY -> {
        if (inspect || modern) {
          showArray(value);
        } else {
          joinInto(value, "");
        }
      }
      case HASH -> showHash(value, inspect || modern);
      case STRUCT -> showStruct(value);
      default -> showObject(value, inspect);
    }
  }

  private void showArray(long array) {
    out.append('[');
    boolean shown =
        within(
            array,
            () -> {
              for (long i = 0; i < types.arrays().length(array); i++) {
                out.append(i > 0 ? ", " : "");
                show(types.arrays().get(array, i), true);
              }
            });
    out.append(shown ? "]" : "...]");
  }

  private void showHash(long hash, boolean inspect) {
    int start = out.append(inspect ? "{" : "").length();
    types.hashes().beginWalk(hash);
    try {
      boolean shown =
          within(
              hash,
              () ->
                  types
                      .hashes()
                      .forEach(
                          hash,
                          (key, value) -> {
                            out.append(inspect && out.length() > start ? ", " : "");
                            show(key, inspect);
                            out.append(inspect ? "=>" : "");
                            show(value, inspect);
                          }));
      out.append(shown ? "" : "...").append(inspect ? "}" : "");
    } finally {
      types.hashes().endWalk(hash);
    }
  }

  private void showStruct(long struct) {
    long klass = call.classes().classOf(struct);
    boolean named = call.classes().nameAddress(klass) != 0;
    out.append("#<struct ").append(named ? call.className(struct) : "");
    boolean shown =
        within(
            struct,
            () -> {
              for (int i = 0;
                  i < types.structs().memberCount(call.classes().classOf(struct));
                  i++) {
                out.append(i > 0 ? ", " : named ? " " : "")
                    .append(types.structs().memberName(struct, i))
                    .append('=');
                show(types.structs().get(struct, Values.fixnum(i)), true);
              }
            });
    out.append(shown ? ">" : ":...>");
  }

  private void showObject(long object, boolean inspect) {
    String name = call.className(object);
    if (!call.control().errors().isException(object)) {
      out.append("#<").append(name).append('>');
      return;
    }
    long message = call.control().errors().message(object);
    out.append(inspect ? "#<" + name + ": " : "");
    if (message == Values.NIL || !within(object, () -> show(message, false))) {
      out.append(name);
    }
    out.append(inspect ? ">" : "");
  }

  /** Shows what a container holds, unless that is going on already. */
  private boolean within(long container, Runnable contents) {
    if (!open.add(container)) {
      return false;
    }
    if (open.size() > DEEPEST) {
      throw BuiltinClass.STACK_ERROR.raise("stack level too deep");
    }
    contents.run();
    open.remove(container);
    return true;
  }

  /** The program's methods may collect, so a value is held on the stack while it is shown. */
  private void holding(long value, Runnable showing) {
    long sp = call.cpu().sp();
    space.keep(value);
    showing.run();
    call.cpu().set(Register.SP, sp);
    if (out.length() > call.machine().spec().memorySize() / 2) {
      throw space.outOfMemory();
    }
  }

  private String text(long string) {
    return new String(types.strings().content(string), ISO_8859_1);
  }
}
