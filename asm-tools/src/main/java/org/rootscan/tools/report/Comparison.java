package org.rootscan.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Costs;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Settings;

/** Several runs of one program side by side, and how those that stand out differ from the rest. */
public final class Comparison {
  private static final int MOST_LINES = 3;
  private static final int WIDEST = 100;
  private static final int COLUMNS = 9;
  private static final int COLUMNS_OF_OUTCOME = 4;

  private final List<RunResult> runs;

  /**
   * A run that ended in the commonest way; among equals, the first. One that exits with 0 comes
   * before all.
   */
  private final RunResult usual;

  /** By the index of the run; empty unless it was asked for. */
  private final Map<Integer, Retention> retained;

  /** One for each run; empty if there is only one collector. */
  private final List<Costs> costs;

  public Comparison(List<RunResult> runs, Map<Integer, Retention> retained, List<Costs> costs) {
    this.costs = costs;
    this.retained = retained;
    this.runs = runs;
    RunResult best = runs.get(0);
    for (RunResult run : runs) {
      best = weight(run) > weight(best) ? run : best;
    }
    usual = best;
  }

  private long weight(RunResult run) {
    return runs.stream().filter(other -> alike(run, other)).count()
        + (run.ending().status() == 0 ? runs.size() : 0);
  }

  private static boolean alike(RunResult a, RunResult b) {
    return a.ending().summary().equals(b.ending().summary()) && a.output().equals(b.output());
  }

  public boolean allAlike() {
    return runs.stream().allMatch(run -> alike(run, usual));
  }

  public Json toJson() {
    return new Json()
        .put(
            "runs",
            IntStream.range(0, runs.size())
                .mapToObj(
                    index -> {
                      Retention retention = retained.get(index);
                      return RunJson.of(runs.get(index))
                          .put(
                              "costs", costs.isEmpty() ? null : CostReport.toJson(costs.get(index)))
                          .put(
                              "retained",
                              retention == null ? null : RetentionReport.totals(retention));
                    })
                .toList());
  }

  /** The program and its arguments are spelt as on a command line. */
  public String render(Style style, String program, String arguments) {
    return render(style, program, arguments, "");
  }

  /**
   * A hint, unless it is empty, says why there are no figures of collections, and takes their
   * place.
   */
  public String render(Style style, String program, String arguments, String hint) {
    int columns = hint.isEmpty() ? COLUMNS : COLUMNS_OF_OUTCOME;
    Table table = new Table("llllrrrll".substring(0, columns));
    table.heading(
        style,
        List.of(
                "machine",
                "gc",
                "outcome",
                "output",
                "collections",
                "words",
                "pointers",
                "roots found in",
                retained.isEmpty() ? "" : "kept by accident")
            .subList(0, columns));
    for (int index = 0; index < runs.size(); index++) {
      RunResult run = runs.get(index);
      Retention kept = retained.get(index);
      long words = 0;
      long pointers = 0;
      StringJoiner places = new StringJoiner(", ").setEmptyValue("-");
      for (Map.Entry<RootSource, Statistics.Roots> source : run.stats().roots().entrySet()) {
        if (source.getKey().isConservative() || Settings.nameOf(run.gc()).equals(OwnOptions.NAME)) {
          words += source.getValue().words();
          pointers += source.getValue().pointers();
          if (source.getValue().pointers() > 0) {
            places.add(source.getKey().id() + " " + Table.count(source.getValue().pointers()));
          }
        }
      }
      String outcome = run.ending().summary();
      table.row(
          List.of(
                  run.machine(),
                  run.gc(),
                  run.ending().status() == 0 ? style.good(outcome) : style.bad(outcome),
                  run.output().equals(usual.output()) ? "same" : style.bad("differs"),
                  Table.count(run.stats().get("collections")),
                  Table.count(words),
                  Table.count(pointers),
                  places.toString(),
                  kept == null
                      ? ""
                      : Table.count(kept.accidentalObjects(), "object")
                          + ", "
                          + Table.count(kept.accidentalBytes(), "byte"))
              .subList(0, columns));
    }
    return table.render()
        + "\n"
        + (costs.isEmpty() ? "" : CostReport.render(runs, costs, style) + "\n")
        + differences()
        + advice(program, arguments)
        + hint;
  }

  /** A run that collected, and then failed or went its own way, may have lost an object. */
  private String advice(String program, String arguments) {
    return runs.stream()
        .filter(
            run ->
                run.stats().get("collections") > 0
                    && (!alike(run, usual)
                        || run.ending().cause().equals(RuntimeFault.FREED_OBJECT.id())))
        .findFirst()
        .map(
            run ->
                "\nTo see whether an object was lost, and why: rootscan check "
                    + program
                    + " -m "
                    + run.machine()
                    + " --gc "
                    + (run.gc().contains("*") ? "'" + run.gc() + "'" : run.gc())
                    + arguments
                    + "\n")
        .orElse("");
  }

  private String differences() {
    if (allAlike()) {
      String fault =
          usual.ending().outcome() == Ending.Outcome.EXITED
              ? ""
              : EndingReport.render(usual.ending(), Style.PLAIN);
      return (runs.size() == 1
              ? ""
              : "All " + runs.size() + " runs end alike and print the same.\n")
          + fault;
    }
    List<RunResult> odd = runs.stream().filter(run -> !alike(run, usual)).toList();
    StringBuilder out = new StringBuilder();
    out.append(odd.size())
        .append(" of ")
        .append(runs.size())
        .append(odd.size() == 1 ? " runs differs from " : " runs differ from ");
    out.append(title(usual)).append(":\n");
    for (RunResult run : odd) {
      out.append("  ").append(title(run)).append(" (").append(run.ending().summary()).append(")\n");
      if (run.ending().outcome() != Ending.Outcome.EXITED) {
        out.append("    ")
            .append(EndingReport.render(run.ending(), Style.PLAIN).lines().findFirst().orElse(""))
            .append('\n');
      }
      differingLines(usual.output(), run.output())
          .forEach(line -> out.append("    ").append(line).append('\n'));
    }
    return out.toString();
  }

  /** Describes the first few lines at which one output departs from another. */
  public static List<String> differingLines(String expected, String actual) {
    List<String> wanted = expected.lines().toList();
    List<String> found = actual.lines().toList();
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < found.size() && notes.size() < MOST_LINES; i++) {
      if (i >= wanted.size() || !wanted.get(i).equals(found.get(i))) {
        notes.add(
            "line "
                + (i + 1)
                + " is "
                + quoted(found.get(i))
                + (i < wanted.size() ? ", not " + quoted(wanted.get(i)) : ", which is extra"));
      }
    }
    if (found.size() < wanted.size() && notes.size() < MOST_LINES) {
      notes.add(
          "the output ends before line "
              + (found.size() + 1)
              + ", "
              + quoted(wanted.get(found.size())));
    }
    return notes;
  }

  private static String quoted(String line) {
    return "\""
        + Diagnostic.printable(line.length() > WIDEST ? line.substring(0, WIDEST) + "..." : line)
        + "\"";
  }

  private static String title(RunResult run) {
    return run.machine() + " under " + run.gc();
  }
}
