package org.rootscan.tools.debugger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.debugger.value.Value;
import org.rootscan.tools.debugger.value.ValueText;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Moment;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Machine;

/** The breakpoints, as one stretch of a run meets them. */
final class BreakpointMatcher implements Timeline.Search {
  /**
   * A breakpoint that was met.
   *
   * @param moment going back, a watch stops before the instruction that changes it
   */
  record Hit(int number, Moment moment, String message) {}

  private final Breakpoints breakpoints;
  private final Map<Integer, byte[]> watched = new HashMap<>();

  /** Where a search backward started; null when going forward. */
  private final @Nullable Moment end;

  private final BitSet places = new BitSet();
  private boolean anyWatch;
  private @Nullable Hit hit;

  BreakpointMatcher(Breakpoints breakpoints, Machine machine, @Nullable Moment end) {
    this.breakpoints = breakpoints;
    this.end = end;
    breakpoints
        .entries()
        .forEach(
            (number, entry) -> {
              if (entry.breakpoint() instanceof Breakpoint.AtCode code) {
                code.addresses().forEach(address -> places.set(machine.code().indexOf(address)));
              } else if (entry.breakpoint() instanceof Breakpoint.Watch watch) {
                anyWatch = true;
                if (end == null) {
                  watched.put(number, watch.bytesIn(machine));
                }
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
      breakpoints.entries().forEach((number, entry) -> test(number, entry, run, moment));
    }
    return end == null && hit != null;
  }

  private void test(int number, Breakpoints.Entry entry, Execution run, Moment moment) {
    Breakpoint breakpoint = entry.breakpoint();
    String title = entry.kind() + " " + number;
    if (breakpoint instanceof Breakpoint.Watch watch) {
      byte[] now = watch.bytesIn(run.machine());
      byte[] before = watched.put(number, now);
      if (before != null && !Arrays.equals(before, now)) {
        ValueText text = new ValueText(run.process(), "");
        meet(
            entry,
            run,
            new Hit(
                number,
                end == null ? moment : moment.previous(),
                title
                    + ": "
                    + watch.description()
                    + (end == null ? " has changed" : " is about to change")
                    + " from "
                    + text.watched(Value.of(watch.type(), before))
                    + " to "
                    + text.watched(Value.of(watch.type(), now))));
      }
    } else if (breakpoint instanceof Breakpoint.AtCode code
        ? moment.collection() == 0 && code.addresses().contains(run.machine().cpu().pc)
        : breakpoint instanceof Breakpoint.AtCollection wanted
            && moment.collection() != 0
            && (wanted.number() == 0 || wanted.number() == moment.collection())) {
      meet(entry, run, new Hit(number, moment, title));
    }
  }

  /** As in gdb, a condition that cannot be worked out stops the program. */
  private void meet(Breakpoints.Entry entry, Execution run, Hit met) {
    if ((end == null || met.moment().isBefore(end))
        && (hit == null || hit.moment().isBefore(met.moment()))) {
      try {
        hit = breakpoints.holds(entry, run.machine()) ? met : hit;
      } catch (UsageException unknown) {
        hit =
            new Hit(
                met.number(),
                met.moment(),
                met.message() + ", whose condition cannot be tested: " + unknown.getMessage());
      }
    }
  }
}
