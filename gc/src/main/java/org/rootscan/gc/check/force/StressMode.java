package org.rootscan.gc.check.force;

/** The ways in which {@code check} runs a program. */
public enum StressMode {
  /**
   * Nothing is forced or hidden. Warnings come from this, and it is what the others are compared
   * with.
   */
  ORDINARY,

  /** Collections are forced, and each dfree runs as soon as it may. */
  PROMPT,

  /** Likewise, but dfrees run in the opposite order, and as late as a lazy sweep would run them. */
  LATE
}
