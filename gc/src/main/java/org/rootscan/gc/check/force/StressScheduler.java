package org.rootscan.gc.check.force;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.machine.Memory;

/**
 * Makes a run repeat its bugs: it collects wherever it can, and hides stale words from the scan.
 */
public final class StressScheduler implements CollectorListener {
  /** So many points are all taken. After that a long run is sampled. */
  static final int EVERY_POINT_UP_TO = 100;

  /**
   * Each call site still has its first visits, and then each visit whose number is a power of two.
   */
  static final int FIRST_VISITS = 8;

  private final TrackingEngine tracker;
  private final Memory memory;
  private final Map<Integer, Long> visits = new HashMap<>();

  /** The order in which wrapped structs came up for promotion, by their allocation numbers. */
  private final Map<Integer, Integer> structs = new HashMap<>();

  private final StressMode mode;
  private long points;
  private long taken;

  public StressScheduler(TrackingEngine tracker, StressMode mode) {
    this.mode = mode;
    this.tracker = tracker;
    memory = tracker.machine().memory();
    tracker.process().libc().heap().setQuarantines(true);
    tracker.collector().listen(this);
    tracker.collector().force(mode.forced(), this::collectsHere, this::promotes);
  }

  /** The stress modes that this one has shown a need for. */
  public List<StressMode> followUps() {
    return mode == StressMode.MINOR_KEEPING_YOUNG && structs.size() > 1
        ? StressMode.FOR_SEVERAL_STRUCTS
        : List.of();
  }

  private boolean promotes(long struct) {
    int next = structs.size();
    return mode.promotes(
        structs.computeIfAbsent(tracker.allocations().liveAt(struct), unused -> next));
  }

  public Coverage coverage() {
    return new Coverage(1, points, taken, visits.size());
  }

  private boolean collectsHere() {
    if (tracker.collector().isDisabled() || tracker.collector().isCollecting()) {
      return false;
    }
    long visit = visits.merge(tracker.site(), 1L, Long::sum);
    boolean take =
        ++points <= EVERY_POINT_UP_TO || visit <= FIRST_VISITS || Long.bitCount(visit) == 1;
    taken += take ? 1 : 0;
    return take;
  }

  /** What is stale will never be read for its value, so it can simply be zeroed. */
  @Override
  public void scanningRange(RootSource source, long from, long to) {
    int offset = memory.offsetOf(from, to - from);
    for (long at = from; at < to; at += 2) {
      if (Origin.isStale(tracker.shadow().originAt(at))) {
        Memory.write2(memory.bytes(), offset + (int) (at - from), false, 0);
      }
    }
  }
}
