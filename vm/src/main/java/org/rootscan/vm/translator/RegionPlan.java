package org.rootscan.vm.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The instructions of one region, in the order in which they are written, and which registers are
 * in locals at each.
 */
final class RegionPlan {
  private final List<Step> steps = new ArrayList<>();

  /** The first of them is the entry. */
  RegionPlan(List<Step> chosen) {
    for (int i = 0; i < chosen.size(); i++) {
      chosen.get(i).index = i;
    }
    int[][] following = chosen.stream().map(RegionPlan::successorsOf).toArray(int[][]::new);
    BitSet written = new BitSet();
    List<List<Step>> successors = new ArrayList<>();
    for (int index : FlowGraph.reversePostorder(List.of(0), each -> following[each])) {
      steps.add(chosen.get(index));
      written.set(index);
      List<Step> inside = new ArrayList<>();
      for (int successor : following[index]) {
        inside.add(chosen.get(successor));
        chosen.get(successor).isLoopHeader |= written.get(successor);
      }
      successors.add(inside);
    }
    findDirty(successors);
    findLive(successors);
  }

  private static int[] successorsOf(Step step) {
    List<Scope.Point> points = new ArrayList<>();
    for (int place : step.cases) {
      points.add(step.scope.at(place));
    }
    if (step.target != Step.NONE && step.next != Step.NONE) {
      points.add(step.scope.at(step.target));
    }
    Scope.Point following = step.following();
    if (following != null) {
      points.add(following);
    }
    int[] inside = new int[points.size()];
    int count = 0;
    for (Scope.Point point : points) {
      Step successor = point.step();
      if (successor != null) {
        inside[count++] = successor.index;
      }
    }
    return Arrays.copyOf(inside, count);
  }

  Step entry() {
    return steps.get(0);
  }

  /** Each comes before its successors, unless they are loop headers. */
  List<Step> steps() {
    return steps;
  }

  private void findDirty(List<List<Step>> successors) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < steps.size(); i++) {
        long dirty = steps.get(i).dirtyAfter();
        for (Step successor : successors.get(i)) {
          changed |= (dirty & ~successor.dirty) != 0;
          successor.dirty |= dirty;
        }
      }
    }
  }

  /**
   * A register that may be dirty counts as read, since any instruction may have to write it back.
   */
  private void findLive(List<List<Step>> successors) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = steps.size() - 1; i >= 0; i--) {
        Step step = steps.get(i);
        long live = step.reads | step.dirty;
        for (Step successor : step.kind == Step.Kind.INLINE ? successors.get(i) : List.<Step>of()) {
          live |= successor.live & ~step.writes;
        }
        changed |= live != step.live;
        step.live = live;
      }
    }
  }
}
