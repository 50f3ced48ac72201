package org.rootscan.tools.debugger;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Moment;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Machine;

/** The breakpoints, as one stretch of a run meets them. */
final class BreakpointMatcher implements Timeline.Search {
  /**
   * A breakpoint that was met.
   *
   * @param moment going back, a watch stops before the instruction that changes it
   */
  record Hit(Moment moment, String message) {}

  private final Map<Integer, Breakpoint> breakpoints;
  private final Map<Integer, Long> watched = new HashMap<>();

  /** Where a search backward started; null when going forward. */
  private final @Nullable Moment end;

  private final BitSet places = new BitSet();
  private final boolean anyWatch;
  private @Nullable Hit hit;

  BreakpointMatcher(Map<Integer, Breakpoint> breakpoints, Machine machine, @Nullable Moment end) {
    this.breakpoints = breakpoints;
    this.end = end;
    anyWatch = breakpoints.values().stream().anyMatch(Breakpoint.Watch.class::isInstance);
    breakpoints.forEach(
        (number, breakpoint) -> {
          if (breakpoint instanceof Breakpoint.AtCode code) {
            code.addresses().forEach(address -> places.set(machine.code().indexOf(address)));
          } else if (breakpoint instanceof Breakpoint.Watch watch && end == null) {
            watched.put(number, watch.valueIn(machine));
          }
        });
  }

  @Nullable Hit hit() {
    return hit;
  }

  @Override
  public @Nullable Moment found() {
    return hit == null ? null : hit.moment();
  }

  @Override
  public boolean watchesInstructions() {
    return anyWatch || !places.isEmpty();
  }

  @Override
  public boolean pausesAt(Execution run, Moment moment) {
    Machine machine = run.machine();
    if (anyWatch
        || moment.collection() != 0
        || places.get(Math.max(0, machine.code().indexOf(machine.cpu().pc)))) {
      breakpoints.forEach((number, breakpoint) -> test(number, breakpoint, machine, moment));
    }
    return end == null && hit != null;
  }

  private void test(int number, Breakpoint breakpoint, Machine machine, Moment moment) {
    if (breakpoint instanceof Breakpoint.Watch watch) {
      long value = watch.valueIn(machine);
      Long before = watched.put(number, value);
      if (before != null && before != value) {
        meet(
            end == null ? moment : moment.previous(),
            "Watchpoint "
                + number
                + ": "
                + watch.description()
                + (end == null ? " has changed" : " is about to change")
                + " from "
                + Quantity.hex(before)
                + " to "
                + Quantity.hex(value));
      }
    } else if (breakpoint instanceof Breakpoint.AtCode code
        ? moment.collection() == 0 && code.addresses().contains(machine.cpu().pc)
        : breakpoint instanceof Breakpoint.AtCollection wanted
            && moment.collection() != 0
            && (wanted.number() == 0 || wanted.number() == moment.collection())) {
      meet(moment, "Breakpoint " + number);
    }
  }

  private void meet(Moment moment, String message) {
    if ((end == null || moment.isBefore(end)) && (hit == null || hit.moment().isBefore(moment))) {
      hit = new Hit(moment, message);
    }
  }
}
