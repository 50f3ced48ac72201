package org.rootscan.tools.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rootscan.tools.bench.Measurement;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.report.BenchReport;

/** The report of {@code bench}: a bar and its error range for each measurement, grouped by heap. */
public final class BenchHtml {
  private static final double MILLION = 1e6;

  /** The scale ends no further than this past the longest bar, and a wider range is cut off. */
  private static final double ROOM_FOR_RANGES = 1.15;

  private BenchHtml() {}

  public static String render(List<Measurement> results) {
    double fastest = results.stream().mapToDouble(Measurement::objectsPerSecond).max().orElse(1);
    double widest =
        results.stream().mapToDouble(m -> m.objectsPerSecond() + error(m)).max().orElse(1);
    double scale = Math.min(widest, fastest * ROOM_FOR_RANGES);
    Map<String, List<Map<String, String>>> groups = new LinkedHashMap<>();
    for (Measurement m : results) {
      String heap =
          m.heap()
              + ", "
              + (m.words() == 0
                  ? Table.count(m.objects(), "object")
                  : Table.count(m.words(), "word"));
      groups.computeIfAbsent(heap, unused -> new ArrayList<>()).add(bar(m, scale));
    }
    return Template.render(
        "bench",
        "Mark throughput",
        Map.of(
            "summary",
            "Millions of objects marked in a second; longer is faster",
            "groups",
            groups.entrySet().stream()
                .map(group -> Map.of("heap", group.getKey(), "bars", group.getValue()))
                .toList()),
        new Json());
  }

  private static Map<String, String> bar(Measurement m, double scale) {
    double low = Math.max(0, m.objectsPerSecond() - error(m));
    double high = m.objectsPerSecond() + error(m);
    return Map.of(
        "cut",
        high > scale ? " cut" : "",
        "machine",
        m.machine(),
        "gc",
        m.gc(),
        "speed",
        BenchReport.decimal(m.objectsPerSecond() / MILLION),
        "error",
        BenchReport.decimal(m.objectsErrorPerSecond() / MILLION),
        "time",
        BenchReport.decimal(1000 / m.marksPerSecond()),
        "words",
        m.words() == 0
            ? ""
            : ", " + BenchReport.decimal(m.wordsPerSecond() / MILLION) + " M words/s",
        "width",
        percent(m.objectsPerSecond() / scale),
        "low",
        percent(low / scale),
        "range",
        percent((Math.min(high, scale) - low) / scale));
  }

  private static double error(Measurement m) {
    return Double.isFinite(m.error()) ? m.objectsErrorPerSecond() : 0;
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f", 100 * share);
  }
}
