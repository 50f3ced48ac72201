package org.rootscan.vm.machine;

import org.rootscan.vm.config.MachineSpec;

/** The addresses of one stack, and of its backing store, which is empty on most machines. */
public record StackArea(long low, long high, long backingLow, long backingHigh) {
  /** The memory that a stack of this size takes, with its backing store. */
  public static long bytesFor(MachineSpec spec, long size) {
    return spec.registers() == MachineSpec.Registers.BACKING_STORE ? 2 * size : size;
  }

  public static StackArea at(MachineSpec spec, long low, long size) {
    return new StackArea(low, low + size, low + size, low + bytesFor(spec, size));
  }

  /** The end that the stack grows away from. */
  public long base(MachineSpec spec) {
    return spec.stackGrowsUp() ? low : high;
  }

  /** Whether an address is in the stack or its backing store. */
  public boolean covers(long address) {
    return address >= low && address < backingHigh;
  }

  public boolean holds(long sp) {
    return sp >= low && sp <= high;
  }
}
