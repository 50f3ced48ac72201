package org.rootscan.tools.page;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.rootscan.gc.check.StackSurvey;
import org.rootscan.gc.check.Tracker;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.runtime.Session;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Stop;

/** Surveys the stack at chosen collections, in tracked replays whose work is bounded. */
final class Surveys {
  /** What surveying costs for each object in the heap, in instructions. */
  private static final int STEPS_FOR_OBJECT = 8;

  /** Likewise what loading the program again costs. */
  private static final int STEPS_FOR_REPLAY = 400_000;

  private final Subject subject;
  private final Map<Long, StackSurvey> taken = new HashMap<>();
  private long budget;

  private Surveys(Subject subject, long budget) {
    this.subject = subject;
    this.budget = budget;
  }

  /**
   * Takes as many as the budget allows, earliest first.
   *
   * @param required a collection to reach whatever it costs, or 0
   * @param budget in instructions
   */
  static Map<Long, StackSurvey> take(
      Subject subject, Collection<Long> chosen, long required, long budget) {
    Surveys surveys = new Surveys(subject, budget);
    NavigableSet<Long> pending = new TreeSet<>(chosen);
    boolean advancing = true;
    while (advancing && !pending.isEmpty() && surveys.budget > 0) {
      advancing = surveys.replay(pending);
    }
    if (required != 0 && !surveys.taken.containsKey(required)) {
      surveys.budget = Long.MAX_VALUE;
      surveys.replay(new TreeSet<>(Set.of(required)));
    }
    return surveys.taken;
  }

  /**
   * Returns whether it took any. A survey that runs a dmark has changed the run, which ends there.
   */
  private boolean replay(NavigableSet<Long> pending) {
    int before = pending.size();
    Session session = subject.replay();
    Cpu cpu = session.machine().cpu();
    cpu.stepLimit = Math.min(cpu.stepLimit, budget);
    Tracker tracker = new Tracker(session);
    session
        .space()
        .listen(
            new CollectorListener() {
              private long number;

              @Override
              public void collectionStarted(Trigger trigger, boolean major) {
                long steps = cpu.steps;
                if (pending.remove(++number)) {
                  taken.put(number, StackSurvey.take(tracker));
                  budget -= STEPS_FOR_OBJECT * session.space().collector().census().live();
                }
                if (pending.isEmpty() || cpu.steps != steps || steps > budget) {
                  throw new Stop.Exit(0);
                }
              }
            });
    session.run(tracker);
    budget -= cpu.steps + STEPS_FOR_REPLAY;
    return pending.size() < before;
  }
}
