package org.rootscan.vm.translator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Code;

/**
 * The instructions of one region, and which registers are in locals at each.
 *
 * <p>A region is whatever can be reached from its entry by branches and by returning from calls, up
 * to a size. It need not be a function: the entry of a long loop in {@code main} makes one too.
 *
 * <p>It never reaches back before its entry. An inner loop's region thus leaves when the outer loop
 * goes round, and the outer loop gets a region of its own, with the loops properly nested. C2
 * allocates registers very badly for a nest that is entered in the middle.
 */
final class RegionPlan {
  private final int entry;
  private final NavigableMap<Integer, Step> steps = new TreeMap<>();

  RegionPlan(Code code, boolean flat, int entry, int most) {
    this.entry = entry;
    TreeSet<Integer> pending = new TreeSet<>(List.of(entry));
    while (!pending.isEmpty() && steps.size() < most) {
      Step step = new Step(code, requireNonNull(pending.pollFirst()), flat);
      steps.put(step.place, step);
      for (int successor : new int[] {step.next, step.target}) {
        if (successor >= entry && !steps.containsKey(successor)) {
          pending.add(successor);
        }
      }
    }
    markControlFlow();
    findDirty();
    findLive();
  }

  Step entry() {
    return requireNonNull(steps.get(entry));
  }

  /** In the order of their addresses. */
  Collection<Step> steps() {
    return steps.values();
  }

  /** The step in a place, or null if that is outside the region. */
  @Nullable Step at(int place) {
    return steps.get(place);
  }

  private void markControlFlow() {
    entry().isTarget = true;
    entry().isCheckpoint = true;
    for (Step step : steps.values()) {
      Step target = at(step.target);
      if (target != null) {
        target.isTarget = true;
        target.isCheckpoint |= target.place <= step.place;
      }
      Step next = at(step.next);
      if (next != null && step.kind == Step.Kind.BOUNDARY) {
        next.isCheckpoint = true;
      }
    }
  }

  private void findDirty() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Step step : steps.values()) {
        for (Step successor : successors(step)) {
          changed |= (step.dirtyAfter() & ~successor.dirty) != 0;
          successor.dirty |= step.dirtyAfter();
        }
      }
    }
  }

  /**
   * A register that may be dirty counts as read, since any instruction may have to write it back.
   */
  private void findLive() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Step step : steps.descendingMap().values()) {
        int live = step.reads | step.dirty;
        if (step.kind == Step.Kind.INLINE) {
          for (Step successor : successors(step)) {
            live |= successor.live & ~step.writes;
          }
        }
        changed |= live != step.live;
        step.live = live;
      }
    }
  }

  private List<Step> successors(Step step) {
    List<Step> inside = new ArrayList<>(2);
    for (int place : new int[] {step.next, step.target}) {
      Step successor = at(place);
      if (successor != null) {
        inside.add(successor);
      }
    }
    return inside;
  }
}
