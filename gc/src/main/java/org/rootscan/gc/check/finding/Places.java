package org.rootscan.gc.check.finding;

import java.util.List;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/** Says in words where an address is. */
public final class Places {
  private Places() {}

  /** {@code slot name in main's frame}, or the like; for a word of the running stack. */
  public static String onStack(Machine machine, long address) {
    boolean up = machine.spec().stackGrowsUp();
    for (Frame frame : Backtrace.of(machine, 100_000)) {
      if (frame.fp() != 0 && (up ? address >= frame.fp() : address < frame.fp())) {
        Routine routine = machine.image().routineAt(frame.pc());
        for (Routine.Slot slot : routine == null ? List.<Routine.Slot>of() : routine.slots()) {
          long offset = address - frame.fp() - slot.offset();
          if (offset >= 0 && offset < slot.size()) {
            return "slot "
                + Symbol.shown(slot.name())
                + (offset == 0 ? "" : "+" + offset)
                + " of "
                + frame.function();
          }
        }
        return "a pushed or saved word in the frame of " + frame.function();
      }
    }
    return "a word of the stack";
  }

  public static String global(Image image, long address) {
    Symbol symbol = image.symbolBefore(address);
    return symbol == null
        ? "a global"
        : "the global "
            + Symbol.shown(symbol.name())
            + (symbol.address() == address ? "" : "+" + (address - symbol.address()));
  }
}
