package org.rootscan.tools.debugger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Moment;
import org.rootscan.tools.replay.PauseCondition;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Machine;

/**
 * The commands that move through a run, and the breakpoints that stop them. Each returns why it
 * stopped; that may be empty.
 */
final class RunCommands {
  private static final String AT_START = "This is the start of the program.\n";

  private final Timeline timeline;
  private final BooleanSupplier interrupted;
  private final Map<Integer, Breakpoint> breakpoints = new TreeMap<>();
  private final Moment start;
  private int numbered;

  /** Runs up to the first instruction of {@code main}. */
  RunCommands(Timeline timeline, BooleanSupplier interrupted) {
    this.timeline = timeline;
    this.interrupted = interrupted;
    advanceWhile(PauseCondition.NONE, () -> machine().cpu().pc != machine().image().entry());
    start = timeline.current().now();
  }

  Map<Integer, Breakpoint> breakpoints() {
    return breakpoints;
  }

  int add(Breakpoint breakpoint) {
    breakpoints.put(++numbered, breakpoint);
    return numbered;
  }

  void restart() {
    timeline.restartAt(start);
  }

  String resume() {
    return forward(null);
  }

  String stepInstructions(long count) {
    return forward(
        Moment.after(
            timeline.current().now().steps()
                + count
                - (timeline.current().now().collection() == 0 ? 0 : 1)));
  }

  String step(Stepping.Kind kind, long count) {
    String why = "";
    for (long left = count;
        left > 0 && why.isEmpty() && (left == count || timeline.current().ending() == null);
        left--) {
      BreakpointMatcher matcher = newMatcher();
      Stepping stepping = new Stepping(kind, machine());
      advanceWhile(matcher, () -> !stepping.hasArrived());
      why = explain(matcher);
    }
    return why;
  }

  private String forward(@Nullable Moment until) {
    BreakpointMatcher matcher = newMatcher();
    timeline.advance(until, matcher, interrupted);
    return explain(matcher);
  }

  private BreakpointMatcher newMatcher() {
    if (timeline.current().ending() != null) {
      throw new UsageException(
          "the program has ended; the reverse commands go back into it, and 'run' starts it again");
    }
    return new BreakpointMatcher(breakpoints, machine(), null);
  }

  private void advanceWhile(PauseCondition matcher, BooleanSupplier goesOn) {
    timeline.advance(
        null,
        new PauseCondition() {
          @Override
          public boolean pausesAt(Execution run, Moment moment) {
            return matcher.pausesAt(run, moment)
                || (moment.collection() == 0 && !goesOn.getAsBoolean());
          }

          @Override
          public boolean watchesInstructions() {
            return true;
          }
        },
        interrupted);
  }

  String reverseInstructions(long count) {
    long steps = timeline.current().now().steps() - count + (hasFaultedOnAnInstruction() ? 1 : 0);
    timeline.goBackTo(Moment.after(Math.max(steps, start.steps())));
    return steps < start.steps() ? AT_START : "";
  }

  /** Such an instruction is not counted, so the first step back only undoes the fault. */
  private boolean hasFaultedOnAnInstruction() {
    return timeline.current().ending() instanceof Fault
        && machine().image().positionOf(machine().cpu().pc) != null;
  }

  String reverseStep(boolean intoCalls, long count) {
    for (long left = count; left > 0; left--) {
      Moment end = timeline.current().now();
      if (!timeline.searchBack(() -> new LineStarts(intoCalls, end), start, interrupted)) {
        return interrupted.getAsBoolean()
            ? explain(null)
            : timeline.current().now().equals(end) ? AT_START : "";
      }
    }
    return "";
  }

  String reverseContinue() {
    Moment end = timeline.current().now();
    Deque<BreakpointMatcher> tried = new ArrayDeque<>();
    boolean found =
        timeline.searchBack(
            () -> {
              tried.push(new BreakpointMatcher(breakpoints, machine(), end));
              return tried.element();
            },
            start,
            interrupted);
    return found ? explain(tried.element()) : interrupted.getAsBoolean() ? explain(null) : AT_START;
  }

  private String explain(@Nullable BreakpointMatcher matcher) {
    BreakpointMatcher.Hit hit = matcher == null ? null : matcher.hit();
    return hit != null ? hit.message() + "\n" : interrupted.getAsBoolean() ? "Interrupted.\n" : "";
  }

  private Machine machine() {
    return timeline.current().machine();
  }
}
