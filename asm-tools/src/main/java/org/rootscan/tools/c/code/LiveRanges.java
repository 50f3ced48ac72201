package org.rootscan.tools.c.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import org.rootscan.vm.isa.Opcode;

/** Which virtual registers will be read again, at the end of each run of straight code. */
final class LiveRanges {
  /** Steps from one index up to another, entered only at the first and left only after the last. */
  static final class Run {
    final int from;
    int to;
    final List<Integer> liveOut = new ArrayList<>();

    /** How many loops it seems to be in, judging by the branches that go back over it. */
    int depth;

    private final List<Run> predecessors = new ArrayList<>();
    private final Set<Integer> written = new HashSet<>();
    private int lastLiveIn;
    private int lastLiveOut;

    private Run(int from) {
      this.from = from;
    }
  }

  private final Body body;
  private final List<Run> runs = new ArrayList<>();
  private final Map<String, Run> byLabel = new HashMap<>();

  private LiveRanges(Body body) {
    this.body = body;
  }

  static List<Run> of(Body body) {
    LiveRanges ranges = new LiveRanges(body);
    ranges.split();
    ranges.connect();
    ranges.propagate();
    return ranges.runs;
  }

  private void split() {
    boolean ended = true;
    for (int i = 0; i < body.steps.size(); i++) {
      Step step = body.steps.get(i);
      if (ended || step.opcode() == null) {
        runs.add(new Run(i));
      }
      Run run = runs.get(runs.size() - 1);
      run.to = i + 1;
      if (step.opcode() == null) {
        byLabel.put(step.label(), run);
      }
      ended = step.opcode() != null && (!step.fallsThrough() || !step.label().isEmpty());
    }
  }

  private void connect() {
    Map<Integer, Integer> loops = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      Step last = body.steps.get(run.to - 1);
      if (last.fallsThrough() && i + 1 < runs.size()) {
        runs.get(i + 1).predecessors.add(run);
      }
      boolean computed = last.opcode() == Opcode.JMP && last.label().isEmpty();
      for (String label :
          computed
              ? body.computedTargets
              : last.opcode() == null ? Set.<String>of() : Set.of(last.label())) {
        Run target = byLabel.get(label);
        if (target != null) {
          target.predecessors.add(run);
          loops.merge(target.from, run.to, Math::max);
        }
      }
    }
    PriorityQueue<Integer> openUntil = new PriorityQueue<>();
    for (Run run : runs) {
      openUntil.add(loops.getOrDefault(run.from, 0));
      while (!openUntil.isEmpty() && openUntil.element() <= run.from) {
        openUntil.remove();
      }
      run.depth = openUntil.size();
    }
  }

  /**
   * Walks back from each register's reads to its writes, so the work is the total length of the
   * ranges.
   */
  private void propagate() {
    Map<Integer, Deque<Run>> readFirst = new TreeMap<>();
    for (Run run : runs) {
      for (Step step : body.steps.subList(run.from, run.to)) {
        for (Word operand : step.operands()) {
          if (Registers.isVirtual(operand.register())
              && !run.written.contains(operand.register())) {
            readFirst.computeIfAbsent(operand.register(), unused -> new ArrayDeque<>()).add(run);
          }
        }
        run.written.add(step.result());
      }
    }
    readFirst.forEach(LiveRanges::walkBack);
  }

  private static void walkBack(int register, Deque<Run> pending) {
    while (!pending.isEmpty()) {
      Run run = pending.remove();
      if (run.lastLiveIn == register) {
        continue;
      }
      run.lastLiveIn = register;
      for (Run before : run.predecessors) {
        if (before.lastLiveOut != register) {
          before.lastLiveOut = register;
          before.liveOut.add(register);
          if (!before.written.contains(register)) {
            pending.add(before);
          }
        }
      }
    }
  }
}
