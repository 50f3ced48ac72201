package org.rootscan.tools.html;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Stop;

/** Records the root scan at chosen collections, in tracked replays whose work is bounded. */
final class ScanSnapshots {
  /** What recording a scan costs for each object in the heap, in instructions. */
  private static final int STEPS_FOR_OBJECT = 8;

  /** Likewise what loading the program again costs. */
  private static final int STEPS_FOR_REPLAY = 400_000;

  private final RepeatableRun repeatable;
  private final Map<Long, ScanSnapshot> taken = new HashMap<>();
  private long budget;

  private ScanSnapshots(RepeatableRun repeatable, long budget) {
    this.repeatable = repeatable;
    this.budget = budget;
  }

  /**
   * Takes as many as the budget allows, earliest first.
   *
   * @param required a collection to reach whatever it costs, or 0
   * @param budget in instructions
   */
  static Map<Long, ScanSnapshot> take(
      RepeatableRun repeatable, Collection<Long> chosen, long required, long budget) {
    ScanSnapshots snapshots = new ScanSnapshots(repeatable, budget);
    NavigableSet<Long> pending = new TreeSet<>(chosen);
    boolean advancing = true;
    while (advancing && !pending.isEmpty() && snapshots.budget > 0) {
      advancing = snapshots.replay(pending);
    }
    if (required != 0 && !snapshots.taken.containsKey(required)) {
      snapshots.budget = Long.MAX_VALUE;
      snapshots.replay(new TreeSet<>(Set.of(required)));
    }
    return snapshots.taken;
  }

  /**
   * Returns whether it took any. A snapshot that runs a dmark has changed the run, which ends
   * there.
   */
  private boolean replay(NavigableSet<Long> pending) {
    int before = pending.size();
    RubyProcess process = repeatable.replay();
    Cpu cpu = process.machine().cpu();
    cpu.stepLimit = Math.min(cpu.stepLimit, budget);
    TrackingEngine tracker = new TrackingEngine(process);
    process
        .space()
        .listen(
            new CollectorListener() {
              private long number;

              @Override
              public void collectionStarted(Trigger trigger, boolean major) {
                long steps = cpu.steps;
                if (pending.remove(++number)) {
                  taken.put(number, ScanSnapshot.take(tracker));
                  budget -= STEPS_FOR_OBJECT * process.space().collector().census().live();
                }
                if (pending.isEmpty() || cpu.steps != steps || steps > budget) {
                  throw new Stop.Exit(0);
                }
              }
            });
    process.run(tracker);
    budget -= cpu.steps + STEPS_FOR_REPLAY;
    return pending.size() < before;
  }
}
