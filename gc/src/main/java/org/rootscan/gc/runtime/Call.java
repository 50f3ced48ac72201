package org.rootscan.gc.runtime;

import java.util.List;
import java.util.stream.LongStream;
import org.rootscan.gc.control.Control;
import org.rootscan.gc.control.Flow;
import org.rootscan.gc.control.ThreadState;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.VaList;
import org.rootscan.gc.libc.Varargs;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.gc.objects.Classes;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.Raise;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * The running runtime function's view: its arguments, which are in its own guest frame, and the
 * runtime.
 */
public record Call(
    Machine machine,
    Cpu cpu,
    ObjectSpace space,
    World world,
    Control control,
    Console console,
    Libc libc) {
  /** An argument that is a pointer, a size or an ID. */
  long word(int index) {
    return cpu.get(Register.I0 + index);
  }

  /** An argument that is a C {@code long}. */
  long signed(int index) {
    return Arithmetic.signed(word(index), machine.spec().unusedBits());
  }

  /** An argument that is a C {@code int}. */
  int integer(int index) {
    return (int) word(index);
  }

  /** An argument that is a VALUE; a fault if it is not one, or is dead. */
  long value(int index) {
    return checked(taken(index));
  }

  private long taken(int index) {
    space.switches().probe().takingArgument(index);
    return word(index);
  }

  long checked(long value) {
    space.typeOf(value);
    return value;
  }

  /** An argument that is a C string. */
  String text(int index) {
    return memory().string(word(index));
  }

  /** The ID of an argument that is a C string. */
  long id(int index) {
    return world.symbols().intern(text(index));
  }

  /** The nth of the arguments that are doubles. */
  double real(int index) {
    return cpu.floats[index];
  }

  /** Returns a double, in {@code f0}. */
  long returnReal(double value) {
    cpu.floats[0] = value;
    return 0;
  }

  /** An argument that is a C {@code long long}. On a 32-bit machine it takes the next one too. */
  long longLong(int index) {
    return rest(index).nextLongLong();
  }

  /** Returns a {@code long long}. On a 32-bit machine its high word is in {@code o1}. */
  long returnLongLong(long value) {
    if (wordBits() < Long.SIZE) {
      cpu.set(Register.O1, value >>> Integer.SIZE);
    }
    return value;
  }

  /** An argument that is a {@code va_list}. */
  Varargs list(int index) {
    return new VaList(memory(), word(index));
  }

  /** The arguments from this one on. */
  Varargs rest(int first) {
    return new RegisterVarargs(machine, first);
  }

  /**
   * So many VALUEs from this argument on. They are kept in the frame, since some may not be in
   * registers.
   */
  long[] values(int first, long count) {
    if (count < 0 || count > Short.MAX_VALUE) {
      throw Builtin.ARGUMENT_ERROR.raise("the count of arguments cannot be " + count);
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

  /** The words from this argument on, up to one that is 0. */
  List<Long> wordsToZero(int first) {
    Varargs rest = rest(first);
    return LongStream.generate(rest::nextWord).takeWhile(word -> word != 0).boxed().toList();
  }

  Memory memory() {
    return machine.memory();
  }

  int wordBits() {
    return Byte.SIZE * memory().wordSize();
  }

  Streams streams() {
    return libc.streams();
  }

  Classes classes() {
    return world.classes();
  }

  ThreadState state() {
    return control.flow().state();
  }

  /** Runs a function's work, and hands its result, or what it raised, to the program. */
  void perform(Export.Body body) {
    long pc = cpu.pc;
    try {
      control.flow().finish(pc, body.run(this));
    } catch (Raise | Flow.Unwinding escape) {
      control.flow().deliver(escape);
    }
  }
}
