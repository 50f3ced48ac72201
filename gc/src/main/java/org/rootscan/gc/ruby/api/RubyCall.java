package org.rootscan.gc.ruby.api;

import java.util.stream.LongStream;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.HostCall;
import org.rootscan.gc.host.Varargs;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.control.Control;
import org.rootscan.gc.ruby.control.Conversions;
import org.rootscan.gc.ruby.control.ThreadState;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/** A call of one of the built-in Ruby's functions. */
public record RubyCall(
    Machine machine, Cpu cpu, ObjectSpace space, CoreTypes types, Control control, Console console)
    implements HostCall {
  @Override
  public GuestCalls calls() {
    return space.calls();
  }

  /** An argument that is a VALUE; a fault if it is not one, or is dead. */
  long value(int index) {
    space.hooks().probe().takingArgument(index);
    return checked(word(index));
  }

  private long checked(long value) {
    space.typeOf(value);
    return value;
  }

  /** The ID of an argument that is a C string. */
  long id(int index) {
    return types.symbols().intern(text(index));
  }

  /**
   * So many VALUEs from this argument on. They are kept in the frame, since some may not be in
   * registers.
   */
  long[] values(int first, long count) {
    if (count < 0 || count > Short.MAX_VALUE) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("the count of arguments cannot be " + count);
    }
    Varargs rest = rest(first);
    return LongStream.range(0, count)
        .map(
            i -> {
              long word = rest.nextWord();
              return space.keep(
                  first + i < Register.ARGUMENTS ? value(first + (int) i) : checked(word));
            })
        .toArray();
  }

  /** Converts a value to a String, as {@code StringValue} does. */
  long string(long value) {
    return conversions().string(value);
  }

  Conversions conversions() {
    return new Conversions(space, types, control.dispatch());
  }

  /** An argument that should be a number, converted if need be. */
  long number(int index) {
    return Values.isFixnum(word(index)) ? word(index) : conversions().integer(word(index));
  }

  /** Gives a new copy the class of its original, and returns it. */
  long inClassOf(long original, long copy) {
    long klass = classes().real(classes().classOf(original));
    if (copy != original && klass != 0 && klass != classes().classOf(copy)) {
      space.write(copy, Field.RBASIC_KLASS, klass);
    }
    return copy;
  }

  String className(long value) {
    return classes().nameOf(classes().real(classes().classOf(value)));
  }

  Classes classes() {
    return types.classes();
  }

  ThreadState state() {
    return control.jumps().state();
  }
}
