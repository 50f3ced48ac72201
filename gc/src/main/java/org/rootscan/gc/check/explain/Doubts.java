package org.rootscan.gc.check.explain;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Findings;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.machine.Frame;

/**
 * Asks a runtime outside the machine whether it holds an object. That is slow, so each place is
 * asked about less and less often.
 */
final class Doubts {
  private static final int FIRST_TIMES = 2;

  private final TrackingEngine tracker;
  private final OutsideHeap outside;
  private final Findings findings;

  /** For each wrapper, what is to be reported once its dfree has run. */
  private final Map<Allocation, Runnable> waiting = new LinkedHashMap<>();

  private final Map<List<Integer>, long[]> times = new HashMap<>();

  Doubts(TrackingEngine tracker, OutsideHeap outside, Findings findings) {
    this.tracker = tracker;
    this.outside = outside;
    this.findings = findings;
    findings.completeWith(
        finding ->
            finding.events().stream().anyMatch(event -> event.label().equals(Finding.RUBY))
                ? finding
                : with(finding, outside.backtrace()));
  }

  /** What is not asked about is taken to be safe. A root that came too late does not count. */
  OutsideHeap.Hold holdOn(Allocation object, MissedReference word, boolean wasPresumed) {
    if (object.death != null) {
      return OutsideHeap.Hold.NONE;
    }
    long time =
        ++times
            .computeIfAbsent(
                List.of(object.site, word.writer(), tracker.site()), unused -> new long[1])[0];
    if (time > FIRST_TIMES
        && (Long.bitCount(time) != 1 || Long.numberOfTrailingZeros(time) % 2 != 0)) {
      return OutsideHeap.Hold.PINNED;
    }
    return outside.holdOn(
        object.address,
        each -> {
          Allocation other = tracker.allocations().liveAt(each);
          return other == null
              || (wasPresumed && other.equals(object))
              || other.presumedIn == tracker.collections();
        });
  }

  /**
   * An object that nothing held has been used through a word. If that lasts, only a dfree can show
   * whether it was a weak cache.
   */
  void report(Allocation object, MissedReference word, Supplier<Finding> explanation) {
    if (!object.objectKind.isWrapper()
        || !LossExplainer.isDurable(word)
        || !word.pointee().isObject()) {
      findings.add(explanation.get());
      return;
    }
    List<Frame> frames = outside.backtrace();
    Finding first = explanation.get();
    object.missed = List.of(word);
    waiting.put(
        object, () -> findings.add(with(object.weaklyHeld ? explanation.get() : first, frames)));
  }

  void released(Allocation object) {
    Optional.ofNullable(waiting.remove(object)).ifPresent(Runnable::run);
  }

  /** The runtime can be asked no more. */
  void end() {
    findings.completeWith(UnaryOperator.identity());
    waiting.values().forEach(Runnable::run);
    waiting.clear();
  }

  private static Finding with(Finding finding, List<Frame> frames) {
    return frames.isEmpty() ? finding : finding.and(new Finding.Event(Finding.RUBY, "", frames));
  }
}
