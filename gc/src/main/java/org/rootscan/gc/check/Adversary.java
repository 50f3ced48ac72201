package org.rootscan.gc.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/** Takes luck away from a run: it collects wherever it can, and hides stale words from the scan. */
final class Adversary implements CollectorListener {
  /** So many points are all taken. After that a long run is sampled. */
  static final int EVERY_POINT_UP_TO = 100;

  /**
   * Each call site still has its first visits, and then each visit whose number is a power of two.
   */
  static final int FIRST_VISITS = 8;

  private final Tracker tracker;
  private final Memory memory;
  private final Map<Integer, Long> visits = new HashMap<>();

  /** The order in which wrapped structs came up for promotion, by their ledger numbers. */
  private final Map<Integer, Integer> structs = new HashMap<>();

  private final Ordeal ordeal;
  private long points;
  private long taken;

  Adversary(Tracker tracker, Ordeal ordeal) {
    this.ordeal = ordeal;
    this.tracker = tracker;
    memory = tracker.session.machine().memory();
    tracker.session.space().listen(this);
    tracker.session.space().switches().setSchedule(this::collectsHere);
    tracker.session.space().switches().setOldAtOnce(this::promotes);
  }

  /** The ordeals that this one has shown a need for. */
  List<Ordeal> followUps() {
    return ordeal == Ordeal.MINOR_KEEPING_YOUNG && structs.size() > 1
        ? Ordeal.FOR_SEVERAL_STRUCTS
        : List.of();
  }

  private boolean promotes(long struct) {
    int next = structs.size();
    return ordeal.promotes(structs.computeIfAbsent(tracker.ledger.liveAt(struct), unused -> next));
  }

  Coverage coverage() {
    return new Coverage(1, points, taken, visits.size());
  }

  private boolean collectsHere() {
    ObjectSpace space = tracker.session.space();
    if (space.switches().isDisabled() || space.collector().isCollecting()) {
      return false;
    }
    long visit = visits.merge(tracker.site, 1L, Long::sum);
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
      if (Origin.isStale(tracker.shadow.memory.get(at))) {
        Memory.write2(memory.bytes(), offset + (int) (at - from), false, 0);
      }
    }
  }
}
