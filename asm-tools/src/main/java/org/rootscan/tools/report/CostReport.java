package org.rootscan.tools.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Costs;
import org.rootscan.tools.run.RunResult;

/** The table that {@code compare} adds for several collectors. */
public final class CostReport {
  private CostReport() {}

  /** There is one cost for each run. Runs on one machine are put together. */
  public static String render(List<RunResult> runs, List<Costs> costs, Style style) {
    Table table =
        new Table("llrrrrrrrr")
            .heading(
                style,
                List.of(
                    "machine",
                    "gc",
                    "collections",
                    "traced",
                    "moved",
                    "pinned pages",
                    "barrier ops",
                    "longest pause",
                    "peak heap",
                    "fragmentation"));
    List<String> machines = runs.stream().map(RunResult::machine).toList();
    IntStream.range(0, runs.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> machines.indexOf(machines.get(i))))
        .forEach(
            i -> {
              RunResult run = runs.get(i);
              Costs cost = costs.get(i);
              table.row(
                  run.machine(),
                  run.gc(),
                  Table.count(run.stats().get("collections")),
                  Table.count(cost.traced()),
                  Table.count(cost.moved()),
                  Table.count(cost.pinnedPages()),
                  Table.count(cost.barrierOperations()),
                  Table.count(cost.longestPause()),
                  Table.count((cost.peakHeapBytes() + 1023) / 1024) + " KiB",
                  run.stats().get("collections") == 0 ? "-" : cost.fragmentationPercent() + "%");
            });
    return table.render();
  }

  static Json toJson(Costs cost) {
    return new Json()
        .put("traced", cost.traced())
        .put("moved", cost.moved())
        .put("pinnedPages", cost.pinnedPages())
        .put("barrierOperations", cost.barrierOperations())
        .put("longestPause", cost.longestPause())
        .put("peakHeapBytes", cost.peakHeapBytes())
        .put("fragmentationPercent", cost.fragmentationPercent());
  }
}
