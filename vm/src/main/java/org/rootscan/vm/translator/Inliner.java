package org.rootscan.vm.translator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Code;

/**
 * Chooses a region's steps: those of its function, and then those of small callees, the most called
 * first. A JVM call between regions costs about as much as thirty instructions.
 */
final class Inliner {
  /** Larger callees cost more time in the JIT than they save in a run of seconds. */
  private static final int LARGEST_CALLEE = 30;

  private static final int DEEPEST = 2;

  /** A call is inlined if the region's hottest place is reached at most so many times as often. */
  private static final int RAREST_CALL = 8;

  /** A call or a tail call, and about how often it runs. */
  private record Site(Step step, double frequency, int order) {}

  private final Code code;
  private final boolean flat;
  private final IntFunction<FunctionProfile> functions;
  private final boolean evenUnvisited;
  private final List<Step> steps = new ArrayList<>();
  private final Queue<Site> sites =
      new PriorityQueue<>(
          (a, b) ->
              a.frequency() != b.frequency()
                  ? Double.compare(b.frequency(), a.frequency())
                  : a.order() - b.order());

  /** The last flag says whether code that has never run is taken too. */
  Inliner(Code code, boolean flat, IntFunction<FunctionProfile> functions, boolean evenUnvisited) {
    this.code = code;
    this.flat = flat;
    this.functions = functions;
    this.evenUnvisited = evenUnvisited;
  }

  /** Up to so many steps, the entry first. Callees may bring the region up to the other size. */
  List<Step> choose(int entry, int most, int mostWithCallees) {
    FunctionProfile function = functions.apply(entry);
    Map<Integer, Integer> visits =
        function.choose(entry, most, evenUnvisited || function.isSmall());
    add(new Scope(function, null, 0), visits, 1);
    double rarest = (double) Collections.max(visits.values()) / RAREST_CALL;
    while (!sites.isEmpty() && (evenUnvisited || sites.element().frequency() >= rarest)) {
      inline(
          sites.remove(), Math.min(LARGEST_CALLEE, Math.min(most, mostWithCallees) - steps.size()));
    }
    return steps;
  }

  private void inline(Site site, int room) {
    Step call = site.step();
    FunctionProfile callee = functions.apply(call.callee);
    if (room <= 0
        || call.scope.depth == DEEPEST
        || callee.start != call.callee
        || !(evenUnvisited || callee.hasBeenCalled())) {
      return;
    }
    Map<Integer, Integer> visits =
        callee.choose(callee.start, room + 1, evenUnvisited || callee.isSmall());
    if (visits.size() <= room
        && visits.keySet().stream().noneMatch(place -> needsOwnRegion(callee, place))) {
      call.inline(new Scope(callee, call.returnPoint(), call.scope.depth + 1));
      add(
          requireNonNull(call.inlined),
          visits,
          site.frequency() / requireNonNull(visits.get(callee.start)));
    }
  }

  /**
   * The JIT knows a stub's host function only in its own region, and a tail call through a register
   * leaves the region.
   */
  private boolean needsOwnRegion(FunctionProfile callee, int place) {
    Instruction in = Step.instructionAt(code, place);
    return in == null
        || in.opcode() == Opcode.SYS
        || (!evenUnvisited
            && in.opcode() == Opcode.JMP
            && !in.isDirect()
            && callee.targetsOf(place).length == 0);
  }

  private void add(Scope scope, Map<Integer, Integer> visits, double scale) {
    visits.forEach(
        (place, count) -> {
          int[] targets = scope.function.targetsOf(place);
          Step step =
              new Step(
                  code,
                  scope,
                  place,
                  flat,
                  targets.length == 0
                      ? targets
                      : IntStream.of(targets)
                          .filter(visits::containsKey)
                          .limit(Byte.MAX_VALUE)
                          .toArray());
          scope.add(step);
          steps.add(step);
          if (step.callee != Step.NONE) {
            sites.add(new Site(step, count * scale, steps.size()));
          }
        });
  }
}
