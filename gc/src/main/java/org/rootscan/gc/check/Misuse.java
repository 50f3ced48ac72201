package org.rootscan.gc.check;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Stop;

/**
 * Stops a run at the first thing that is certainly a bug. The machine is left at that instruction.
 */
final class Misuse extends Stop {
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
  final String deed;

  Misuse(@Nullable Cause known, int number, long source, boolean inDfree, String deed) {
    super(deed);
    this.known = known;
    this.number = number;
    this.source = source;
    this.inDfree = inDfree;
    this.deed = deed;
  }
}
