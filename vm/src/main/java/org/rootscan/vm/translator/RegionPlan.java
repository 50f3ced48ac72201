package org.rootscan.vm.translator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Code;

/**
 * The instructions of one region, in the order in which they are written, and which registers are
 * in locals at each.
 */
final class RegionPlan {
  final FunctionProfile function;

  private final Map<Integer, Step> byPlace = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();

  RegionPlan(Code code, boolean flat, FunctionProfile function, int entry, BitSet places) {
    this.function = function;
    places.stream()
        .forEach(
            place ->
                byPlace.put(
                    place,
                    new Step(
                        code,
                        place,
                        flat,
                        IntStream.of(function.targetsOf(place))
                            .filter(places::get)
                            .limit(Byte.MAX_VALUE)
                            .toArray())));
    BitSet written = new BitSet();
    Map<Integer, List<Step>> successors = new HashMap<>();
    for (int place :
        FlowGraph.reversePostorder(
            List.of(entry),
            each -> IntStream.of(get(each).successors()).filter(places::get).toArray())) {
      steps.add(get(place));
      written.set(place);
      List<Step> inside = new ArrayList<>();
      for (int successor : get(place).successors()) {
        if (places.get(successor)) {
          inside.add(get(successor));
          get(successor).isLoopHeader |= written.get(successor);
        }
      }
      successors.put(place, inside);
    }
    List<List<Step>> inOrder =
        steps.stream().map(step -> requireNonNull(successors.get(step.place))).toList();
    findDirty(inOrder);
    findLive(inOrder);
  }

  Step entry() {
    return steps.get(0);
  }

  /** Each comes before its successors, unless they are loop headers. */
  List<Step> steps() {
    return steps;
  }

  /** The step in a place, or null if that is outside the region. */
  @Nullable Step at(int place) {
    return byPlace.get(place);
  }

  private Step get(int place) {
    return requireNonNull(at(place));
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
