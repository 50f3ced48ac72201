package org.rootscan.gc.libc;

import org.rootscan.vm.machine.Cpu;

/**
 * The time since a program began, in nanoseconds. An instruction takes one, and sleeping only moves
 * the clock on, so every run sees the same times.
 */
public final class Clock {
  public static final long SECOND = 1_000_000_000;

  /** About 146 years. It leaves room for any count of instructions. */
  private static final long LONGEST_SLEEP = Long.MAX_VALUE / 2;

  private final Cpu cpu;
  private long slept;

  Clock(Cpu cpu) {
    this.cpu = cpu;
  }

  /** The processor's time, which leaves out sleep. */
  public long running() {
    return cpu.steps;
  }

  public long now() {
    return cpu.steps + slept;
  }

  /** Neither number is negative, and the nanoseconds are less than a second. */
  public void sleep(long seconds, long nanoseconds) {
    long span = Math.min(seconds, LONGEST_SLEEP / SECOND) * SECOND + nanoseconds;
    slept += Math.min(span, LONGEST_SLEEP - slept);
  }
}
