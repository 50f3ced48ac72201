package org.rootscan.gc.roots;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.StackArea;

/**
 * Where the collector believes the stack starts. Until the program says, that is the stack's true
 * base.
 */
public final class StackStart {
  private final boolean up;
  private final int wordSize;
  private long address;
  private boolean declared;

  public StackStart(MachineSpec machine, StackArea area) {
    up = machine.stackGrowsUp();
    wordSize = machine.wordSize();
    address = area.base(machine);
  }

  public long address() {
    return address;
  }

  /**
   * {@code Init_stack}: the word at this address is the oldest to scan. Later calls only move it
   * outward.
   */
  public void include(long local) {
    long boundary = up ? local : local + wordSize;
    if (!declared || (up ? boundary < address : boundary > address)) {
      address = boundary;
    }
    declared = true;
  }

  /** The words between the start and a stack pointer. */
  public long wordsTo(long sp) {
    return (up ? sp - address : address - sp) / wordSize;
  }
}
