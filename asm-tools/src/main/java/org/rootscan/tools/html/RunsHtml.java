package org.rootscan.tools.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.report.Comparison;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.RunResult;

/**
 * The report of {@code run} and of {@code compare}: stacks, heaps, timelines and figures, a column
 * for each run.
 */
public final class RunsHtml {
  private static final int MOST_OUTPUT = 20_000;

  private RunsHtml() {}

  /** Replays each run. The collection, unless it is 0, is recorded and shown first. */
  public static String render(
      String command,
      String program,
      List<RepeatableRun> repeatables,
      long collection,
      Consumer<String> progress) {
    List<Json> recordings = new ArrayList<>();
    for (RepeatableRun repeatable : repeatables) {
      progress.accept("drawing run " + (recordings.size() + 1) + " of " + repeatables.size());
      recordings.add(Recording.of(repeatable, collection, repeatables.size()));
    }
    List<RunResult> runs = repeatables.stream().map(RepeatableRun::result).toList();
    int mostOutput = (int) Math.min(MOST_OUTPUT, ByteBudget.FOR_TEXT / 3 / runs.size());
    Map<String, Object> view =
        Map.of(
            "summary",
                runs.size() == 1
                    ? runs.get(0).machine()
                        + " under "
                        + runs.get(0).gc()
                        + ": "
                        + runs.get(0).ending().summary()
                        + " after "
                        + Table.count(runs.get(0).instructions(), "instruction")
                        + " and "
                        + Table.count(repeatables.get(0).collections(), "collection")
                    : runs.size()
                        + " runs, which "
                        + (new Comparison(runs, Map.of(), List.of()).allAlike()
                            ? "end alike and print the same"
                            : "differ in how they end or in what they print"),
            "runs", runs.stream().map(run -> column(run, mostOutput)).toList(),
            "figures", figures(runs));
    return Template.render(
        command,
        program,
        view,
        new Json()
            .put("runs", recordings)
            .put("first", collection)
            .put("trackedSteps", Recording.TRACKED_STEPS / runs.size()));
  }

  private static Map<String, Object> column(RunResult run, int mostOutput) {
    String output = run.output() + run.errorOutput();
    String ending =
        run.ending().outcome() == Ending.Outcome.EXITED
            ? ""
            : EndingReport.render(run.ending(), Style.PLAIN);
    return Map.of(
        "machine",
        run.machine(),
        "gc",
        run.gc(),
        "outcome",
        run.ending().summary(),
        "failed",
        run.ending().status() != 0,
        "output",
        clipped(output, mostOutput),
        "ending",
        clipped(ending, mostOutput));
  }

  private static String clipped(String text, int most) {
    return text.length() <= most
        ? text
        : text.substring(0, most)
            + "\n["
            + Table.count(text.length() - most, "more character")
            + " left out]";
  }

  /** A row for each figure of {@code --json}, except the sources of roots that no run had. */
  private static List<Map<String, Object>> figures(List<RunResult> runs) {
    Map<String, String[]> rows = new LinkedHashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      Map<String, Long> figures =
          new LinkedHashMap<>(Map.of("instructions", runs.get(i).instructions()));
      figures.putAll(runs.get(i).stats().flattened());
      for (Map.Entry<String, Long> figure : figures.entrySet()) {
        rows.computeIfAbsent(
                    figure.getKey(),
                    name -> Collections.nCopies(runs.size(), "").toArray(String[]::new))[i] =
            Table.count(figure.getValue());
      }
    }
    // A source of roots has rows only if some run scanned it.
    Set<String> always = new HashSet<>();
    runs.forEach(run -> always.addAll(run.stats().figures().keySet()));
    return rows.entrySet().stream()
        .filter(
            row ->
                always.contains(row.getKey()) || !Stream.of(row.getValue()).allMatch("0"::equals))
        .map(row -> Map.<String, Object>of("name", row.getKey(), "values", List.of(row.getValue())))
        .toList();
  }
}
