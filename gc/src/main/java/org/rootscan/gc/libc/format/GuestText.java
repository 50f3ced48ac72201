package org.rootscan.gc.libc.format;

import org.rootscan.gc.libc.Streams;
import org.rootscan.vm.machine.Memory;

/**
 * A C string that is read only as far as it is looked at, so that working through a long one stays
 * linear.
 */
public final class GuestText {
  private final Memory memory;
  private long next;

  public GuestText(Memory memory, long address) {
    this.memory = memory;
    next = address;
  }

  /** The next byte, or EOF. */
  public int read() {
    int value = (int) memory.load(next, 1);
    next += value == 0 ? 0 : 1;
    return value == 0 ? Streams.EOF : value;
  }
}
