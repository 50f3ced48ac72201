package org.rootscan.gc.host;

import java.util.List;
import java.util.stream.LongStream;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * The running host function's view of its arguments, which are in its own guest frame, and of where
 * its result goes. Each library adds its own state.
 */
public interface HostCall {
  Machine machine();

  Cpu cpu();

  GuestCalls calls();

  default Memory memory() {
    return machine().memory();
  }

  default int wordBits() {
    return Byte.SIZE * memory().wordSize();
  }

  /** An argument that is a pointer, a size or an ID. */
  default long word(int index) {
    return cpu().get(Register.I0 + index);
  }

  /** An argument that is a C {@code long}. */
  default long signed(int index) {
    return Arithmetic.signed(word(index), machine().spec().unusedBits());
  }

  /** An argument that is a C {@code int}. */
  default int integer(int index) {
    return (int) word(index);
  }

  /** An argument that is a C string. */
  default String text(int index) {
    return memory().string(word(index));
  }

  /** The nth of the arguments that are doubles. */
  default double real(int index) {
    return cpu().floats[index];
  }

  /** An argument that is a C {@code long long}. On a 32-bit machine it takes the next one too. */
  default long longLong(int index) {
    return rest(index).nextLongLong();
  }

  /** An argument that is a {@code va_list}. */
  default Varargs list(int index) {
    return new VaList(memory(), word(index));
  }

  /** The arguments from this one on. */
  default Varargs rest(int first) {
    return new RegisterVarargs(machine(), first);
  }

  /** The words from this argument on, up to one that is 0. */
  default List<Long> wordsToZero(int first) {
    return LongStream.generate(rest(first)::nextWord).takeWhile(word -> word != 0).boxed().toList();
  }

  /** Returns a double, in {@code f0}. */
  default long returnReal(double value) {
    cpu().floats[0] = value;
    return 0;
  }

  /** Returns a {@code long long}. On a 32-bit machine its high word is in {@code o1}. */
  default long returnLongLong(long value) {
    if (wordBits() < Long.SIZE) {
      cpu().set(Register.O1, value >>> Integer.SIZE);
    }
    return value;
  }
}
