package org.rootscan.gc.roots;

import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * Zeroes the stack beyond the stack pointer, so that frames opened later do not inherit old
 * references.
 *
 * <p>Like Boehm's collector it knows only how deep the stack was when it was last called, and wipes
 * a fixed margin past that.
 */
public final class DeadStackWiper {
  private static final int MARGIN_WORDS = 256;

  private final Machine machine;
  private long previous;

  public DeadStackWiper(Machine machine) {
    this.machine = machine;
  }

  public void wipe() {
    StackArea area = machine.stack().area();
    long sp = machine.cpu().sp();
    if (!area.holds(sp)) {
      return;
    }
    long other = area.holds(previous) ? previous : sp;
    long margin = (long) MARGIN_WORDS * machine.spec().wordSize();
    if (machine.spec().stackGrowsUp()) {
      machine.memory().fill(sp, Math.min(area.high(), Math.max(sp, other) + margin) - sp, 0);
    } else {
      long from = Math.max(area.low(), Math.min(sp, other) - margin);
      machine.memory().fill(from, sp - from, 0);
    }
    previous = sp;
  }
}
