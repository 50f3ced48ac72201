package org.rootscan.gc.bridge;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rootscan.gc.bridge.Forwarded.Property;
import org.rootscan.gc.host.CType;
import org.rootscan.gc.host.Declaration;
import org.rootscan.gc.host.Varargs;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Memory;

/**
 * One call of a forwarded function: its arguments on their way to Ruby, and its results on their
 * way back.
 */
final class ForwardedCall {
  /** Longer bytes that Ruby has already are not sent again. */
  private static final int LONGEST_COPIED = 256;

  private static final int MOST_WORDS = 70;

  final Forwarded function;

  /** The objects that it passes. */
  final List<Mirror> objects = new ArrayList<>();

  private final Conversation conversation;
  private final Memory memory;
  private final Mirrors mirrors;
  private final Constants constants;
  private final List<Declaration> parameters;
  private final List<Long> words = new ArrayList<>();
  private final List<Consumer<Incoming>> outputs = new ArrayList<>();
  private Outgoing out = new Outgoing();
  private long firstBytes;
  private boolean sharesBytes;

  /** Call this from the function's stub. */
  ForwardedCall(Conversation conversation, Forwarded function) {
    this.conversation = conversation;
    this.function = function;
    memory = conversation.memory();
    mirrors = conversation.mirrors;
    constants = conversation.constants;
    parameters = function.signature().parameters();
    Varargs given = conversation.rest(0);
    for (Declaration parameter : parameters) {
      words.add(
          parameter.type().passing() == CType.Passing.FLOATING
              ? Double.doubleToRawLongBits(given.nextDouble())
              : given.nextWord());
    }
    boolean isList = function.is(Property.NAMES) || function.is(Property.CLASSES);
    for (boolean more = function.signature().variadic(); more && words.size() < MOST_WORDS; ) {
      words.add(given.nextWord());
      more = isList && words.get(words.size() - 1) != 0;
    }
  }

  /** Reads the arguments from the guest's memory as it is now. */
  Outgoing arguments() {
    out = new Outgoing().put(function.resultKind());
    outputs.clear();
    objects.clear();
    firstBytes = 0;
    for (int i = 0; i < parameters.size(); i++) {
      argument(i, parameters.get(i), words.get(i));
    }
    for (long word : words.subList(parameters.size(), words.size())) {
      if (word != 0 && function.is(Property.NAMES)) {
        text(word);
      } else if (function.is(Property.CLASSES)) {
        out.put('v', value(word));
      } else {
        out.put('w', word);
      }
    }
    return out.put(0);
  }

  private void argument(int index, Declaration parameter, long word) {
    CType type = parameter.type();
    String base =
        type.base().startsWith("const ") || type.base().startsWith("volatile ")
            ? type.base().substring(type.base().indexOf(' ') + 1)
            : type.base();
    if (type.functionParameters() != null) {
      callback(parameter, word);
    } else if (parameter.name().equals("data")) {
      if (mirrors.at(word) != null) {
        value(word);
      }
      out.put('v', NativeCallbacks.dataToRuby(word, mirrors));
    } else if (type.pointers() == 0 && base.equals("VALUE")) {
      if (index < Register.ARGUMENTS) {
        mirrors.probe.takingArgument(index);
      } else {
        mirrors.probe.using(word);
      }
      out.put('v', passed(word));
    } else if (type.pointers() == 0 || word == 0) {
      out.put(type.passing() == CType.Passing.FLOATING ? 'd' : 'w', word);
    } else {
      pointer(index, base, parameter, word);
    }
  }

  private void pointer(int index, String base, Declaration parameter, long address) {
    switch (parameter.name()) {
      case "bytes" -> bytes(address, named("length"));
      case "from" -> bytes(address, words.get(index + 1) - address);
      case "to" -> out.put('e', address - words.get(index - 1));
      case "buffer" -> changing(address, named("length"));
      case "table" -> changing(address, named("count") * Long.BYTES);
      case "pair" -> changing(address, 2 * Integer.BYTES);
      case "values" -> values(address, named("count"));
      default -> pointerByType(base, parameter, address);
    }
  }

  private void pointerByType(String base, Declaration parameter, long address) {
    switch (base) {
      case "char" -> text(address);
      case "int" -> changing(address, Integer.BYTES);
      case "long", "size_t", "ID" -> changing(address, Long.BYTES);
      case "struct timespec", "struct timeval" -> changing(address, 2 * Long.BYTES);
      case "FILE" -> out.put('F', address);
      case "VALUE" -> changingValues(address, parameter.name().equals("out"));
      case "rb_encoding" -> {
        if (parameter.type().pointers() == 1) {
          out.put('E', constants.indexOf(address));
          return;
        }
        out.put('P', constants.indexOf(memory.word(address)));
        outputs.add(in -> memory.setWord(address, constants.takeEncoding(in)));
      }
      default -> out.put('w', address);
    }
  }

  /** The argument of a name; 1 if there is none such. */
  private long named(String name) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).name().equals(name)) {
        return parameters.get(i).type().base().equals("int")
            ? words.get(i).intValue()
            : words.get(i);
      }
    }
    return 1;
  }

  private long value(long word) {
    mirrors.probe.using(word);
    return passed(word);
  }

  private long passed(long word) {
    if (!Wire.isImmediate(word)) {
      objects.add(mirrors.require(word));
    }
    return mirrors.toRuby(word);
  }

  private void text(long address) {
    firstBytes = firstBytes != 0 ? firstBytes : address;
    out.put('s').putBytes(memory.readBytes(address, memory.stringLength(address, Long.MAX_VALUE)));
  }

  /** Ruby is left to refuse a length that is negative. */
  private void bytes(long address, long length) {
    firstBytes = firstBytes != 0 ? firstBytes : address;
    Mirror string = length > LONGEST_COPIED ? mirrors.holding(address, length) : null;
    sharesBytes |= string != null;
    byte[] bytes =
        length <= 0 ? new byte[0] : memory.readBytes(address, string != null ? 1 : length);
    if (string != null) {
      out.put('r', string.real, address - string.buffer, length);
    } else {
      out.put('s').putBytes(bytes);
    }
  }

  private void changing(long address, long length) {
    byte[] before = length <= 0 ? new byte[0] : memory.readBytes(address, length);
    out.put('o').putBytes(before);
    outputs.add(
        in -> {
          byte[] after = in.takeBytes();
          MalformedMessage.unless(after.length == before.length, "an output has changed its size");
          if (!Arrays.equals(before, after)) {
            memory.writeBytes(address, after);
          }
        });
  }

  private void values(long address, long count) {
    out.put('a', Math.max(0, count));
    for (long i = 0; i < count; i++) {
      out.put(value(memory.word(address + i * Long.BYTES)));
    }
  }

  private void changingValues(long address, boolean onlyWritten) {
    long count = onlyWritten ? named("count") : 1;
    out.put('V', count);
    for (long i = 0; i < count; i++) {
      long place = address + i * Long.BYTES;
      out.put(onlyWritten ? Wire.UNDEF : value(memory.word(place)));
      outputs.add(in -> memory.setWord(place, mirrors.toGuest(in.take())));
    }
  }

  /** Ruby knows its own marker for a method that is not implemented by its address. */
  private void callback(Declaration parameter, long function) {
    HostFunction host = conversation.machine().linkage().functionAt(function);
    if (function == 0 || function == -1) {
      out.put('w', function);
    } else if (host != null && host.name().equals("rb_f_notimplement")) {
      out.put('n').putText(host.name());
    } else {
      NativeCallbacks.Callback callback =
          parameter.name().equals("method")
              ? conversation.callbacks.ofMethod(function, (int) named("arity"))
              : conversation.callbacks.of(function, parameter);
      out.put('f', callback.number(), function).putText(callback.shape().replace('d', 'v'));
    }
  }

  /** Whether it names a String for its bytes, which a collection may take the mirror of. */
  boolean sharesBytes() {
    return sharesBytes;
  }

  /** What tells this call from any with other arguments. */
  ByteBuffer key() {
    return new Outgoing().put(function.number()).append(out).contents();
  }

  /** Writes the outputs, and returns the result. */
  long finish(Incoming in) {
    long result =
        switch (function.resultKind()) {
          case 'v' -> mirrors.toGuest(in.take());
          case 'd' -> conversation.returnReal(Double.longBitsToDouble(in.take()));
          case 'E' -> constants.takeEncoding(in);
          case 'p' -> {
            long offset = in.take();
            yield offset < 0 ? 0 : firstBytes + offset;
          }
          case 's' -> {
            boolean present = in.take() != 0;
            byte[] text = in.takeBytes();
            yield present ? constants.text(text) : 0;
          }
          default -> extended(in.take(), in.take());
        };
    outputs.forEach(output -> output.accept(in));
    Mirror made = function.resultKind() == 'v' ? mirrors.at(result) : null;
    Mirror last =
        function.resultKind() == 'v' || parameters.isEmpty()
            ? made
            : mirrors.at(words.get(parameters.size() - 1));
    if (last != null && function.is(Property.PINS)) {
      last.isPinned = true;
    }

    if (function.is(Property.CONSTANT) && (made == null || made.isPinned)) {
      constants.remember(key(), result);
    } else if (function.is(Property.STABLE)) {
      constants.rememberForNow(key(), result);
    }
    return result;
  }

  /** A narrow result comes with whatever was in the rest of its register. */
  private long extended(long word, long second) {
    CType type = function.signature().result();
    conversation.cpu().set(Register.O1, type.base().startsWith("struct") ? second : 0);
    return switch (type.pointers() > 0 ? "" : type.base()) {
      case "void" -> 0;
      case "bool" -> word & 1;
      case "short" -> (short) word;
      case "unsigned short" -> (char) word;
      case "int", "pid_t", "unsigned int", "uint32_t" -> (int) word;
      default -> word;
    };
  }
}
