package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.vm.machine.Stop;

/**
 * Stops a run at the first thing that is certainly a bug. The machine is left at that instruction.
 */
public final class Violation extends Stop {
  private static final long serialVersionUID = 1;

  /** Null for a use of something dead, whose cause takes a replay to find. */
  final @Nullable Cause known;

  /** The allocation that was used, or 0. */
  final int number;

  /** Where the pointer had been loaded from, or 0. */
  final long source;

  /** Whether a dfree was running. */
  final boolean inDfree;

  /** What was done: {@code 1-byte write, 4 bytes into}. */
  final String access;

  Violation(@Nullable Cause known, int number, long source, boolean inDfree, String access) {
    super(access);
    this.known = known;
    this.number = number;
    this.source = source;
    this.inDfree = inDfree;
    this.access = access;
  }

  public @Nullable Cause known() {
    return known;
  }

  public int number() {
    return number;
  }

  public String access() {
    return access;
  }

  public boolean inDfree() {
    return inDfree;
  }

  public long source() {
    return source;
  }
}
