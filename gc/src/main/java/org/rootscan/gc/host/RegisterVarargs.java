package org.rootscan.gc.host;

import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * The variable arguments of a call from assembly. Words are in the argument registers, and after
 * those in an ascending array that {@code g1} points at; doubles are in {@code f0} to {@code f7},
 * and further ones travel as a {@code long long} of their bits does.
 */
final class RegisterVarargs implements Varargs {
  private final Cpu cpu;
  private final Memory memory;
  // A collection may call the program before all are read, and these two do not survive a call.
  private final long overflow;
  private final double[] floats;
  private int word;
  private int real;

  RegisterVarargs(Machine machine, int first) {
    cpu = machine.cpu();
    memory = machine.memory();
    overflow = cpu.get(Register.G1);
    floats = cpu.floats.clone();
    word = first;
  }

  @Override
  public long nextWord() {
    int index = word++;
    if (index < Register.ARGUMENTS) {
      return cpu.get(Register.I0 + index);
    }
    long address = overflow + (long) (index - Register.ARGUMENTS) * memory.wordSize();
    if (!memory.contains(address, memory.wordSize())) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "this call needs more than six arguments; put the rest in an array and its address in"
              + " g1");
    }
    return memory.word(address);
  }

  /** A 32-bit machine passes two words, the low one first. */
  @Override
  public long nextLongLong() {
    long low = nextWord();
    return memory.wordSize() == Long.BYTES ? low : low | (nextWord() << Integer.SIZE);
  }

  @Override
  public double nextDouble() {
    return real < Register.FLOAT_COUNT ? floats[real++] : Double.longBitsToDouble(nextLongLong());
  }
}
