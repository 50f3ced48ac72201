package org.rootscan.tools.page;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.rootscan.gc.check.StackSurvey;
import org.rootscan.gc.runtime.Session;
import org.rootscan.tools.report.Json;

/** What a page draws of one run, within that run's share of the page's limits. */
final class Recording {
  /** Instructions that are tracked for one page. */
  static final long TRACKED_STEPS = 30_000_000;

  private static final int MOST_COLLECTIONS = 48;
  private static final int FEWEST_COLLECTIONS = 8;
  private static final int MOST_POINTS = 1200;
  private static final int MOST_CELLS = 16_384;
  private static final int MOST_CELLS_SIDE_BY_SIDE = 4096;

  private Recording() {}

  /**
   * @param required a collection that must be recorded if the run has it, or 0
   * @param runs how many share the page
   */
  static Json of(Subject subject, long required, int runs) {
    long total = subject.collections();
    long wanted = required <= total ? required : 0;
    Set<Long> chosen = choose(total, wanted, Math.max(FEWEST_COLLECTIONS, MOST_COLLECTIONS / runs));
    Json run =
        new Json()
            .put("machine", subject.result().machine())
            .put("gc", subject.result().gc())
            .put("outcome", subject.result().ending().summary())
            .put("status", subject.result().ending().status())
            .put("instructions", subject.result().instructions())
            .put("total", total)
            .put("live", subject.result().stats().get("live"))
            .put("slots", subject.result().stats().get("slots"));
    if (total == 0) {
      return run.put("timeline", List.of()).put("collections", List.of());
    }
    Map<Long, StackSurvey> surveys = Surveys.take(subject, chosen, wanted, TRACKED_STEPS / runs);
    Session session = subject.replay();
    Recorder recorder =
        new Recorder(
            session,
            chosen,
            surveys,
            runs == 1 ? MOST_CELLS : MOST_CELLS_SIDE_BY_SIDE,
            1 + (total - 1) / Math.max(1, MOST_POINTS / runs));
    session.run(subject.setup().engine().create(session.machine()));
    recorder.close(false);
    Allowance room = new Allowance(Allowance.FOR_PICTURES / runs);
    run.put(
        "timeline",
        room.admits(new Json().put("timeline", recorder.timeline()))
            ? recorder.timeline()
            : List.of());
    Map<Long, Json> kept = new TreeMap<>();
    for (long number : chosen) {
      Json collection = recorder.collections().get(number);
      if (collection != null && room.admits(collection)) {
        kept.put(number, collection);
      }
    }
    return run.put("collections", List.copyOf(kept.values()));
  }

  /**
   * Most wanted first: the required one, the first, the last, the other early ones, then some at
   * even distances.
   */
  private static Set<Long> choose(long total, long required, int most) {
    Set<Long> chosen = new LinkedHashSet<>(List.of(required, 1L, total));
    LongStream.rangeClosed(1, total <= most ? total : most / 2).forEach(chosen::add);
    chosen.removeIf(number -> number < 1 || number > total);
    int spread = most - chosen.size();
    for (int i = 1; i <= spread && total > most; i++) {
      chosen.add(most / 2 + (total - most / 2) * i / (spread + 1));
    }
    return chosen;
  }
}
