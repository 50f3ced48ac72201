package org.rootscan.tools.html;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.format.Json;

/** What a report draws of one run, within that run's share of the report's limits. */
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
   * @param runs how many share the report
   */
  static Json of(RepeatableRun repeatable, long required, int runs) {
    long total = repeatable.collections();
    long wanted = required <= total ? required : 0;
    Set<Long> chosen = choose(total, wanted, Math.max(FEWEST_COLLECTIONS, MOST_COLLECTIONS / runs));
    Json run =
        new Json()
            .put("machine", repeatable.result().machine())
            .put("gc", repeatable.result().gc())
            .put("outcome", repeatable.result().ending().summary())
            .put("status", repeatable.result().ending().status())
            .put("instructions", repeatable.result().instructions())
            .put("total", total)
            .put("live", repeatable.result().stats().get("live"))
            .put("slots", repeatable.result().stats().get("slots"));
    if (total == 0) {
      return run.put("timeline", List.of()).put("collections", List.of());
    }
    RubyProcess process = repeatable.replay();
    int cells = runs == 1 ? MOST_CELLS : MOST_CELLS_SIDE_BY_SIDE;
    long stride = 1 + (total - 1) / Math.max(1, MOST_POINTS / runs);
    OwnCollector own = process.own();
    if (own != null) {
      OwnRecorder recorder = new OwnRecorder(own, chosen, cells, stride);
      process.run(own.tracker());
      return within(runs, run, recorder.timeline, chosen, recorder.collections);
    }
    Recorder recorder =
        new Recorder(
            process,
            chosen,
            ScanSnapshots.take(repeatable, chosen, wanted, TRACKED_STEPS / runs),
            cells,
            stride);
    process.run(repeatable.setup().engine().create(process));
    recorder.close(false);
    return within(runs, run, recorder.timeline(), chosen, recorder.collections());
  }

  /** Adds to a run as much as its share of the report has room for. */
  private static Json within(
      int runs, Json run, List<Json> timeline, Set<Long> chosen, Map<Long, Json> collections) {
    ByteBudget room = new ByteBudget(ByteBudget.FOR_PICTURES / runs);
    run.put("timeline", room.admits(new Json().put("timeline", timeline)) ? timeline : List.of());
    Map<Long, Json> kept = new TreeMap<>();
    for (long number : chosen) {
      Json collection = collections.get(number);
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
