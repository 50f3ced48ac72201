package org.rootscan.gc.check.track;

import org.rootscan.vm.isa.Instruction;

/**
 * Follows a program's own collector. Only {@link #executed} is called unless {@link
 * TrackingEngine#setCollecting} says that it is at work.
 */
public interface InstructionListener {
  /** In place of an origin: the load is to give 0. */
  int ERASED = -1;

  void executed(Instruction instruction);

  /** The origin that a load is to give, or {@link #ERASED}. */
  int loading(Instruction instruction, long address, int size);

  /** The origin that a store is to leave. */
  int storing(long address, int size, long value, int origin);

  /** The runtime is copying memory. */
  void copying(long from, long length);

  /** A register has been written to memory. */
  void saved(long address);

  /** The program, outside its collector, reads a word that this instruction wrote. */
  void readingFrom(int writer, int pointerOrigin);
}
