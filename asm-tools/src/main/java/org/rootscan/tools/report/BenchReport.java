package org.rootscan.tools.report;

import java.util.List;
import java.util.Locale;
import org.rootscan.tools.bench.Measurement;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;

/** Measurements as a table and as JSON. */
public final class BenchReport {
  private static final double MILLION = 1e6;

  private BenchReport() {}

  public static String render(List<Measurement> results, Style style) {
    Table table =
        new Table("lrllrrrl")
            .heading(
                style,
                List.of(
                    "shape", "objects", "machine", "gc", "M objects/s", "error", "ms/mark", ""));
    for (Measurement m : results) {
      table.row(
          m.heap(),
          Table.count(m.objects()),
          m.machine(),
          m.gc(),
          decimal(m.objectsPerSecond() / MILLION),
          decimal(m.objectsErrorPerSecond() / MILLION),
          decimal(1000 / m.marksPerSecond()),
          m.words() == 0 ? "" : decimal(m.wordsPerSecond() / MILLION) + " M words/s");
    }
    return table.render();
  }

  public static Json toJson(List<Measurement> results) {
    return new Json().put("results", results.stream().map(BenchReport::toJson).toList());
  }

  private static Json toJson(Measurement m) {
    return new Json()
        .put("shape", m.shape())
        .put("objects", m.objects())
        .put("machine", m.machine())
        .put("gc", m.gc())
        .put("young", m.young())
        .put("objectsPerSecond", m.objectsPerSecond())
        .put("errorPerSecond", m.objectsErrorPerSecond())
        .put("markSeconds", 1 / m.marksPerSecond())
        .put("words", m.words() == 0 ? null : m.words())
        .put("wordsPerSecond", m.words() == 0 ? null : m.wordsPerSecond());
  }

  /** A figure as the table prints it. */
  public static String decimal(double value) {
    return String.format(Locale.ROOT, value < 1 ? "%.3f" : "%.1f", value);
  }
}
