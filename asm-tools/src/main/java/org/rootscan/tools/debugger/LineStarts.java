package org.rootscan.tools.debugger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.replay.Execution;
import org.rootscan.tools.replay.Moment;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Machine;

/**
 * Finds where the line before this moment started, for {@code reverse-step} and {@code
 * reverse-next}.
 */
final class LineStarts implements Timeline.Search {
  /**
   * A call in progress: the line that it is on, if that is known, and the last start of a line in
   * it or in its callers.
   */
  private static final class Activation {
    private @Nullable SourcePosition line;
    private boolean seenFromStart;
    private @Nullable Moment latestStart;
  }

  private final boolean intoCalls;
  private final Moment end;

  /**
   * Each stack's calls, by its lowest address, so that stepping over a thread switch stays in its
   * thread.
   */
  private final Map<Long, Deque<Activation>> stacks = new HashMap<>();

  private Deque<Activation> calls = unknownCalls();
  private long stack = -1;
  private @Nullable Opcode previous;
  private @Nullable Moment latestAnywhere;

  LineStarts(boolean intoCalls, Moment end) {
    this.intoCalls = intoCalls;
    this.end = end;
  }

  @Override
  public boolean watchesInstructions() {
    return true;
  }

  @Override
  public @Nullable Moment found() {
    return intoCalls ? latestAnywhere : calls.element().latestStart;
  }

  @Override
  public boolean pausesAt(Execution run, Moment moment) {
    if (moment.collection() != 0) {
      return false;
    }
    follow();
    Machine machine = run.machine();
    Instruction in = machine.code().find(machine.cpu().pc);
    previous = in == null ? null : in.opcode();
    if (machine.stack().area().low() != stack) {
      switchTo(machine.stack().area().low());
    }
    SourcePosition position = machine.image().positionOf(machine.cpu().pc);
    Activation current = calls.element();
    if (position != null && !position.equals(current.line)) {
      if ((current.line != null || current.seenFromStart) && moment.isBefore(end)) {
        current.latestStart = moment;
        latestAnywhere = moment;
      }
      current.line = position;
    }
    return false;
  }

  /**
   * A thread that starts opens a frame at once, and before its first line comes the one that let it
   * run.
   */
  private void switchTo(long low) {
    if (previous == Opcode.ENTER && stack != -1) {
      Deque<Activation> started = unknownCalls();
      started.element().latestStart = calls.element().latestStart;
      stacks.put(low, started);
    }
    stack = low;
    calls = stacks.computeIfAbsent(low, unused -> unknownCalls());
  }

  private static Deque<Activation> unknownCalls() {
    return new ArrayDeque<>(List.of(new Activation()));
  }

  private void follow() {
    if (previous == Opcode.CALL) {
      Activation callee = new Activation();
      callee.seenFromStart = true;
      callee.latestStart = calls.element().latestStart;
      calls.push(callee);
    } else if (previous == Opcode.RET) {
      calls.pop();
      if (calls.isEmpty()) {
        calls.push(new Activation());
      }
    }
  }
}
