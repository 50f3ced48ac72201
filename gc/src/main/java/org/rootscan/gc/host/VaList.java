package org.rootscan.gc.host;

import org.rootscan.vm.machine.Memory;

/**
 * The arguments behind a C {@code va_list}: ascending memory in which each takes whole words, and
 * an 8-byte value is at a multiple of 8.
 */
public final class VaList implements Varargs {
  private final Memory memory;
  private long next;

  public VaList(Memory memory, long address) {
    this.memory = memory;
    next = address;
  }

  @Override
  public long nextWord() {
    return take(memory.wordSize());
  }

  @Override
  public long nextLongLong() {
    return take(Long.BYTES);
  }

  @Override
  public double nextDouble() {
    return Double.longBitsToDouble(nextLongLong());
  }

  private long take(int size) {
    long address = (next + size - 1) & -size;
    next = address + size;
    return memory.load(address, size);
  }
}
