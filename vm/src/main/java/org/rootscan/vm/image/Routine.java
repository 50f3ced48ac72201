package org.rootscan.vm.image;

import java.util.List;

/**
 * A function of the program, from {@code .func} to {@code .endfunc}.
 *
 * @param end the address after its last instruction
 */
public record Routine(String name, long start, long end, List<Slot> slots) {
  /** A named part of the frame, at a distance from {@code fp}. */
  public record Slot(String name, long offset, long size) {
    /**
     * A slot whose name starts so stands for a register: it is only loaded and stored whole, by
     * name, and can be dead.
     */
    public static final String SPILL = "$spill";
  }
}
