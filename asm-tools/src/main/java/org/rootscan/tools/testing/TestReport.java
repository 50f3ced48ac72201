package org.rootscan.tools.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.JunitXml;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;

/** What {@code test} prints: a line for each file, the details of each failure, and a count. */
public final class TestReport {
  private final Style style;
  private final List<Json> results = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final List<JunitXml.Case> cases = new ArrayList<>();
  private int failed;

  public TestReport(Style style) {
    this.style = style;
  }

  /** Records a file's runs, and returns the lines to print for it. */
  public String add(String file, List<TestRun> testRuns) {
    if (testRuns.isEmpty()) {
      skipped.add(file);
      cases.add(new JunitXml.Case(file, file, JunitXml.Outcome.SKIPPED, "no case to run", ""));
      return "skip  " + file + " (no case to run)\n";
    }
    // One mistake usually fails in the same way on every machine, and is told once.
    Map<List<String>, List<TestRun>> failures = new LinkedHashMap<>();
    for (TestRun testRun : testRuns) {
      results.add(
          new Json()
              .put("file", file)
              .put("line", testRun.test().line())
              .put("options", testRun.test().options())
              .put("machine", testRun.machine())
              .put("gc", testRun.gc())
              .put("passed", testRun.passed())
              .put("problems", testRun.problems()));
      cases.add(
          new JunitXml.Case(
              file,
              (testRun.title() + " " + testRun.test().options()).strip(),
              testRun.passed() ? JunitXml.Outcome.PASSED : JunitXml.Outcome.FAILURE,
              testRun.passed() ? "" : testRun.problems().get(0),
              String.join("\n", testRun.problems())));
      if (!testRun.passed()) {
        failed++;
        failures.computeIfAbsent(testRun.problems(), unused -> new ArrayList<>()).add(testRun);
      }
    }
    StringBuilder out =
        new StringBuilder(failures.isEmpty() ? style.good("ok  ") : style.bad("FAIL"));
    out.append("  ")
        .append(file)
        .append(" (")
        .append(Table.count(testRuns.size(), "run"))
        .append(")\n");
    failures.forEach(
        (problems, alike) -> {
          out.append("  ")
              .append(alike.get(0).title())
              .append(alike.size() == 1 ? "" : ", and " + (alike.size() - 1) + " more")
              .append('\n');
          problems.forEach(problem -> out.append("    ").append(problem).append('\n'));
        });
    return out.toString();
  }

  public boolean isEmpty() {
    return results.isEmpty();
  }

  public boolean hasFailures() {
    return failed > 0;
  }

  public String summary() {
    return (results.size() - failed)
        + " passed, "
        + failed
        + " failed"
        + (skipped.isEmpty() ? "" : ", " + skipped.size() + " skipped")
        + "\n";
  }

  public List<JunitXml.Case> toCases() {
    return cases;
  }

  public Json toJson() {
    return new Json()
        .put("passed", results.size() - failed)
        .put("failed", failed)
        .put("skipped", skipped)
        .put("results", results);
  }
}
