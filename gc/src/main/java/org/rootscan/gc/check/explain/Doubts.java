package org.rootscan.gc.check.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.check.finding.Finding;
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
  private final Map<List<Integer>, long[]> times = new HashMap<>();

  Doubts(TrackingEngine tracker, OutsideHeap outside) {
    this.tracker = tracker;
    this.outside = outside;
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

  /** Adds the calls that the runtime is in. */
  Finding withBacktrace(Finding finding) {
    List<Frame> frames = outside.backtrace();
    return frames.isEmpty() ? finding : finding.and(new Finding.Event(Finding.RUBY, "", frames));
  }
}
