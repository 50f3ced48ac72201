package org.rootscan.gc.collector;

import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.machine.Memory;

/**
 * Everything that a collector is built from.
 *
 * @param verifies whether to check invariants between the steps of a collection too
 */
public record Environment(
    Settings settings,
    Slots slots,
    ObjectGraph graph,
    Malloc malloc,
    Mutator mutator,
    GcFlags gcFlags,
    GcHooks hooks,
    CollectorListener listener,
    boolean verifies) {
  public Memory memory() {
    return slots.memory();
  }
}
