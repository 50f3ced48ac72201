package org.rootscan.vm.config;

import java.nio.ByteOrder;

/**
 * Everything that tells one machine from another.
 *
 * @param name the option as the user gave it
 * @param wordSize bytes in a register, a pointer and a stack word
 * @param windows windows in the register ring; unused when registers are flat
 * @param setjmpFlushes whether {@code setjmp} first spills callers' windows
 * @param base the lowest address of memory
 * @param memorySize the most that memory may grow to
 */
public record MachineSpec(
    String name,
    int wordSize,
    boolean bigEndian,
    boolean stackGrowsUp,
    Registers registers,
    int windows,
    Alignment alignment,
    Setjmp setjmp,
    boolean setjmpFlushes,
    long base,
    long stackSize,
    long memorySize) {

  public MachineSpec withMemory(long bytes) {
    return new MachineSpec(
        name,
        wordSize,
        bigEndian,
        stackGrowsUp,
        registers,
        windows,
        alignment,
        setjmp,
        setjmpFlushes,
        base,
        stackSize,
        bytes);
  }

  /** Where a caller's registers live while its callee runs. */
  public enum Registers {
    FLAT,
    WINDOWS,
    BACKING_STORE
  }

  /** Which addresses a load or store may use. */
  public enum Alignment {
    ANY,
    EVEN,
    NATURAL
  }

  /** How faithfully {@code setjmp} records the callee-saved registers. */
  public enum Setjmp {
    FULL,
    MANGLED,
    PARTIAL
  }

  /** The bits of a {@code long} that belong to a word. Words are kept zero-extended. */
  public long wordMask() {
    return -1L >>> unusedBits();
  }

  /** The bits of a {@code long} above a word. */
  public int unusedBits() {
    return Long.SIZE - Byte.SIZE * wordSize;
  }

  public ByteOrder byteOrder() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** The unit by which the stack pointer moves. */
  public int stackAlignment() {
    return alignment == Alignment.EVEN ? 2 : wordSize;
  }

  /** What the address of an access of this many bytes must be a multiple of. */
  public int alignmentOf(int size) {
    return switch (alignment) {
      case ANY -> 1;
      case EVEN -> Math.min(size, 2);
      case NATURAL -> Math.min(size, wordSize);
    };
  }

  /** Whether code assembled for one of these machines is also right for the other. */
  public boolean runsCodeFor(MachineSpec other) {
    return wordSize == other.wordSize
        && bigEndian == other.bigEndian
        && stackGrowsUp == other.stackGrowsUp
        && registers == other.registers
        && alignment == other.alignment
        && base == other.base;
  }
}
