package org.rootscan.vm.translator;

import org.rootscan.vm.machine.Cpu;

/**
 * Translated code with one entry. When it is entered and when it returns, every register is in the
 * {@link Cpu}, so its JVM frame caches nothing but a return address and can be dropped at any time.
 */
abstract class Region {
  /** Drops every JVM frame. The {@link Cpu} says where to go on. */
  static final int UNWIND = Integer.MIN_VALUE;

  /**
   * Runs from the entry.
   *
   * @param entry the place of the first instruction
   * @param depth guest calls that are on the host's stack
   * @return the place to go on from; its complement, if the interpreter must run that instruction;
   *     or {@link #UNWIND}
   */
  abstract int run(int entry, int depth);
}
