package org.rootscan.tools.debugger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Conversation;
import org.rootscan.gc.bridge.GemProcess;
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
  private final Breakpoints breakpoints;
  private final Moment start;

  /** Runs up to the first instruction of {@code main}. */
  RunCommands(Timeline timeline, Breakpoints breakpoints, BooleanSupplier interrupted) {
    this.breakpoints = breakpoints;
    this.timeline = timeline;
    this.interrupted = interrupted;
    long init = machine().image().addressOf(Conversation.INIT);
    long first =
        timeline.current().process() instanceof GemProcess
            ? machine().code().fetch(init).immediate()
            : machine().image().entry();
    advanceWhile(PauseCondition.NONE, () -> machine().cpu().pc != first);
    start = timeline.current().now();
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
      Stepping stepping = new Stepping(kind, machine(), Set.of());
      advanceWhile(matcher, () -> !stepping.hasArrived());
      why = explain(matcher);
    }
    return why;
  }

  /** Goes on until the innermost function comes to one of some instructions, or returns. */
  String until(Set<Long> goals) {
    BreakpointMatcher matcher = newMatcher();
    Stepping stepping = new Stepping(Stepping.Kind.FINISH, machine(), goals);
    advanceWhile(matcher, () -> !stepping.hasArrived());
    return explain(matcher);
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
    Moment goal = Moment.after(Math.max(steps, start.steps()));
    if (breakpoints.entries().isEmpty()) {
      timeline.goBackTo(goal);
    } else {
      String why = searchBack(goal, () -> null);
      if (!why.isEmpty()) {
        return why;
      }
    }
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
      String why = searchBack(start, () -> new LineStarts(intoCalls, end));
      if (!why.isEmpty() || timeline.current().now().equals(end)) {
        return why.isEmpty() ? AT_START : why;
      }
    }
    return "";
  }

  String reverseContinue() {
    String why = searchBack(start, () -> null);
    return why.isEmpty() ? AT_START : why;
  }

  /**
   * Goes back to the later of a breakpoint and what a search finds, or else to the earliest moment.
   */
  private String searchBack(Moment earliest, Supplier<Timeline.@Nullable Search> searches) {
    Moment end = timeline.current().now();
    Deque<BreakpointMatcher> tried = new ArrayDeque<>();
    timeline.searchBack(
        () -> {
          tried.push(new BreakpointMatcher(breakpoints, machine(), end));
          Timeline.Search other = searches.get();
          return other == null ? tried.element() : tried.element().orLater(other);
        },
        earliest,
        interrupted);
    BreakpointMatcher last = tried.peek();
    return explain(last != null && timeline.current().now().equals(last.found()) ? last : null);
  }

  private String explain(@Nullable BreakpointMatcher matcher) {
    BreakpointMatcher.Hit hit = matcher == null ? null : matcher.hit();
    if (hit != null) {
      breakpoints.stoppedAt(hit.number());
    }
    return hit != null ? hit.message() + "\n" : interrupted.getAsBoolean() ? "Interrupted.\n" : "";
  }

  private Machine machine() {
    return timeline.current().machine();
  }
}
