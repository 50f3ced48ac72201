package org.rootscan.vm.translator;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a function's code in a region: the region's own, or that of a callee which has been
 * inlined.
 */
final class Scope {
  /** A place as it is reached in a scope. */
  record Point(Scope scope, int place) {
    /** Null if it is outside the region. */
    @Nullable Step step() {
      return scope.steps.get(place);
    }
  }

  final FunctionProfile function;

  /** Where its returns should lead; null if they leave the region. */
  final @Nullable Point returnsTo;

  /** How many scopes it is inside. */
  final int depth;

  private final Map<Integer, Step> steps = new HashMap<>();

  Scope(FunctionProfile function, @Nullable Point returnsTo, int depth) {
    this.function = function;
    this.returnsTo = returnsTo;
    this.depth = depth;
  }

  Point at(int place) {
    return new Point(this, place);
  }

  void add(Step step) {
    steps.put(step.place, step);
  }
}
