package org.rootscan.gc.roots;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * Where the collector believes the stack starts. Until the program says, that is the stack's true
 * base.
 */
public final class StackStart {
  /** Words of slack that Ruby allows past its stack limit. */
  private static final int WATER_MARK = 512;

  private final StackArea area;
  private final boolean up;
  private final int wordSize;
  private long address;
  private boolean declared;

  public StackStart(MachineSpec machine, StackArea area) {
    this.area = area;
    up = machine.stackGrowsUp();
    wordSize = machine.wordSize();
    address = area.base(machine);
  }

  public StackArea area() {
    return area;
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

  /**
   * The stack in use when it has reached this {@code sp}, and its backing store this top. While the
   * program runs on a stack from {@code makecontext} neither bounds this one, and what lies between
   * the two stacks is no stack at all.
   */
  public StackExtent extent(long sp, long backingStoreTop) {
    long base = area.backingLow();
    boolean ownStore = backingStoreTop >= base && backingStoreTop <= area.backingHigh();
    boolean elsewhere = !area.holds(sp) && area.holds(address);
    return new StackExtent(
        address, elsewhere ? address : sp, base, ownStore ? backingStoreTop : base);
  }

  /** Ruby's stack check. It keeps a fifth of the stack in reserve, but no more than 1 MiB. */
  public boolean isNearlyFull(Machine machine) {
    long size = area.high() - area.low();
    long limit = (size - Math.min(size / 5, 1 << 20)) / wordSize + WATER_MARK;
    long spilled = (machine.registers().backingStoreTop() - area.backingLow()) / wordSize;
    return area.holds(machine.cpu().sp()) && Math.max(wordsTo(machine.cpu().sp()), spilled) > limit;
  }

  /** The words between the start and a stack pointer. */
  public long wordsTo(long sp) {
    return (up ? sp - address : address - sp) / wordSize;
  }
}
