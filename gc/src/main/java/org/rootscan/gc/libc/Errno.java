package org.rootscan.gc.libc;

import java.util.function.LongUnaryOperator;
import org.rootscan.vm.machine.Memory;

/**
 * C's {@code errno}. It takes memory only once the program asks for it, so other programs' heaps
 * are not disturbed.
 */
public final class Errno {
  public static final int BAD_STREAM = 9;
  public static final int NO_MEMORY = 12;
  public static final int INVALID = 22;
  public static final int DOMAIN = 33;
  public static final int RANGE = 34;
  public static final int BAD_CHARACTER = 84;
  private final Memory memory;
  private long address;
  private int early;

  Errno(Memory memory) {
    this.memory = memory;
  }

  public void set(int code) {
    if (address == 0) {
      early = code;
    } else {
      memory.store(address, Integer.BYTES, code);
    }
  }

  public int get() {
    return address == 0 ? early : (int) memory.load(address, Integer.BYTES);
  }

  public boolean isAt(long block) {
    return block == address;
  }

  /** Its address. The first call takes a block from the allocator, which is given a size. */
  public long address(LongUnaryOperator allocator) {
    if (address == 0) {
      address = allocator.applyAsLong(Integer.BYTES);
      set(early);
    }
    return address;
  }
}
