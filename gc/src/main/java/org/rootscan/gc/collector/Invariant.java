package org.rootscan.gc.collector;

import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;

/** How a verifier reports what it finds. */
public final class Invariant {
  private Invariant() {}

  /**
   * Faults unless a condition holds.
   *
   * @param evidence the address or count that shows the problem
   */
  public static void check(boolean holds, String problem, long evidence) {
    if (!holds) {
      throw RuntimeFault.HEAP_CORRUPTION.because(
          "heap verification failed: " + problem + " (" + Quantity.hex(evidence) + ")");
    }
  }
}
