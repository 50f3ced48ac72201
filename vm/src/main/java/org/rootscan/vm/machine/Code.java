package org.rootscan.vm.machine;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Instruction;

/**
 * The instructions in memory. Code cannot be written, so each is decoded once, when first needed.
 */
public final class Code {
  private final Memory memory;
  private final long base;
  private final @Nullable Instruction[] decoded;

  Code(Memory memory, long end) {
    this.memory = memory;
    base = memory.base();
    decoded = new Instruction[(int) ((end - base) / Instruction.SIZE)];
  }

  /** The number of places for an instruction. */
  public int size() {
    return decoded.length;
  }

  /** The place that an address names, or -1 if it is outside the code or between two places. */
  public int indexOf(long address) {
    long index = Long.rotateRight(address - base, Integer.numberOfTrailingZeros(Instruction.SIZE));
    return index >= 0 && index < decoded.length ? (int) index : -1;
  }

  public long addressOf(int index) {
    return base + (long) index * Instruction.SIZE;
  }

  /** The instruction in a place, or null if the bytes there are not one. */
  public @Nullable Instruction at(int index) {
    Instruction known = decoded[index];
    return known != null ? known : decode(index);
  }

  /** The instruction at an address, or null. */
  public @Nullable Instruction find(long address) {
    int index = indexOf(address);
    return index < 0 ? null : at(index);
  }

  /** The instruction at an address, or a fault. */
  public Instruction fetch(long address) {
    Instruction instruction = find(address);
    if (instruction == null) {
      throw MachineFault.ILLEGAL_INSTRUCTION.because(
          indexOf(address) < 0
              ? "execution ran past the last instruction; is a ret missing?"
              : "the bytes at "
                  + Quantity.hex(address)
                  + " are not an instruction; did execution run into data?");
    }
    return instruction;
  }

  /** Checks where a jump leads while the jump is still the current instruction. */
  public long target(long address) {
    return addressOf(targetIndex(address));
  }

  /** The place that a jump leads to, or a fault. */
  public int targetIndex(long address) {
    int index = indexOf(address);
    if (index < 0) {
      throw MachineFault.WILD_JUMP.because("there is no code at " + Quantity.hex(address));
    }
    return index;
  }

  private @Nullable Instruction decode(int index) {
    decoded[index] = Instruction.decode(memory.bytes(), index * Instruction.SIZE, memory.spec());
    return decoded[index];
  }
}
