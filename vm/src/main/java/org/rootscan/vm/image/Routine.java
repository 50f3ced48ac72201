package org.rootscan.vm.image;

import java.util.List;

/**
 * A function of the program, from {@code .func} to {@code .endfunc}.
 *
 * @param end the address after its last instruction
 */
public record Routine(String name, long start, long end, List<Slot> slots) {
  /**
   * A compiler declares an empty slot of this name to promise that every address which the function
   * takes from {@code fp} lies in the slot that it is meant for.
   */
  public static final String BOUNDED = "$bounded";

  /**
   * A first slot of this name is where {@code enter} saves the registers. The function then takes
   * the room for its slots with {@code alloca}.
   */
  public static final String SAVED_REGISTERS = "$saved";

  /**
   * A named part of the frame, at a distance from {@code fp}.
   *
   * @param spill whether it stands for a register: it is only loaded and stored whole, by name, and
   *     can be dead
   */
  public record Slot(String name, long offset, long size, boolean spill) {
    /**
     * Assembly and image files both say that a slot is a spill slot by starting its name with this.
     */
    public static final String SPILL_PREFIX = "$spill";

    /** A slot as either of them declares it. */
    public static Slot declared(String name, long offset, long size) {
      return new Slot(name, offset, size, name.startsWith(SPILL_PREFIX));
    }
  }
}
