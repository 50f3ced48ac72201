package org.rootscan.tools.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.report.Comparison;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.testing.Expectation.Kind;
import org.rootscan.vm.config.Spelling;

/** Says how a result falls short of a case's expectations. An empty list is a pass. */
final class ExpectationMatcher {
  private final TestCase test;

  ExpectationMatcher(TestCase test) {
    this.test = test;
  }

  List<String> ofBuildErrors(String errors) {
    List<String> missing = new ArrayList<>();
    for (String words : all(Kind.ERROR)) {
      // The source line that an error quotes may hold the expectation itself.
      if (errors.lines().noneMatch(line -> !line.startsWith(" ") && line.contains(words))) {
        missing.add("no error says \"" + words + "\"");
      }
    }
    if (!all(Kind.ERROR).isEmpty() && !test.expectsOnly(Kind.ERROR)) {
      missing.add("the case also expects things of a run, but the program does not build");
    }
    if (all(Kind.ERROR).isEmpty() || !missing.isEmpty()) {
      missing.addAll(errors.lines().toList());
    }
    return missing;
  }

  List<String> ofCheck(Check check) {
    List<String> expected =
        all(Kind.FINDING).stream()
            .map(text -> text.replaceAll("\\s+", " "))
            .filter(text -> !text.equals("none"))
            .toList();
    List<String> problems = new ArrayList<>();
    Set<String> found = new HashSet<>();
    for (Check.Merged merged : check.findings()) {
      Finding finding = merged.finding();
      String name = finding.kind().id() + " " + finding.cause().id();
      boolean allowed =
          expected.stream().anyMatch(text -> text.endsWith(" " + finding.cause().id()))
              || (!expected.isEmpty() && !finding.error());
      if (found.add(name) && !allowed) {
        problems.add(
            "check also reports "
                + name
                + " on "
                + merged.where().get(0).machine().name()
                + " under "
                + merged.where().get(0).collector().name());
      }
    }
    expected.stream()
        .filter(name -> !found.contains(name))
        .forEach(name -> problems.add("check does not report " + name));
    Ending stopped = check.stopped();
    if (stopped != null && check.errors() == 0) {
      problems.addAll(EndingReport.render(stopped, Style.PLAIN).lines().toList());
    }
    return problems;
  }

  List<String> ofRun(RunResult run) {
    List<String> problems = new ArrayList<>();
    if (!all(Kind.ERROR).isEmpty()) {
      return List.of("expected an error, but the program builds");
    }
    Ending ending = run.ending();
    String expected = expectedEnding();
    if (!ending.summary().equals(expected)) {
      problems.add("expected " + expected + ", got " + ending.summary());
      if (ending.outcome() != Ending.Outcome.EXITED) {
        problems.addAll(EndingReport.render(ending, Style.PLAIN).lines().toList());
      }
    }
    problems.addAll(otherEndings(ending));
    for (String words : all(Kind.MESSAGE)) {
      if (!ending.message().contains(words)) {
        problems.add("the message \"" + ending.message() + "\" does not say \"" + words + "\"");
      }
    }
    if (!all(Kind.OUTPUT).isEmpty()) {
      // Editors trim the ends of lines, so an expectation cannot be trusted to keep them.
      String output =
          String.join("\n", run.output().lines().map(String::stripTrailing).toList())
              + (run.output().isEmpty() ? "" : "\n");
      problems.addAll(
          Comparison.differingLines(String.join("\n", all(Kind.OUTPUT)) + "\n", output));
    }
    all(Kind.STAT).forEach(comparison -> checkFigure(comparison, run, problems));
    return problems;
  }

  /** A case may name more than one ending, and each must hold. */
  private List<String> otherEndings(Ending ending) {
    List<String> problems = new ArrayList<>();
    if (ending.summary().equals(expectedEnding())) {
      all(Kind.STATUS).stream()
          .filter(status -> Integer.parseInt(status) != ending.status())
          .forEach(status -> problems.add("expected exit " + status + ", got " + ending.summary()));
      all(Kind.FAULT).stream()
          .filter(cause -> !cause.replace(' ', '-').equals(ending.cause()))
          .forEach(cause -> problems.add("expected fault: " + cause + ", got " + ending.summary()));
    }
    return problems;
  }

  private String expectedEnding() {
    if (!all(Kind.FAULT).isEmpty()) {
      return "fault: " + all(Kind.FAULT).get(0).replace(' ', '-');
    }
    return "exit " + (all(Kind.STATUS).isEmpty() ? 0 : Integer.parseInt(all(Kind.STATUS).get(0)));
  }

  private static void checkFigure(String comparison, RunResult run, List<String> problems) {
    Matcher parts = Expectation.COMPARISON.matcher(comparison);
    Map<String, Long> figures = run.stats().flattened();
    figures.put("instructions", run.instructions());
    Long actual = parts.matches() ? figures.get(parts.group(1)) : null;
    if (actual == null) {
      problems.add(
          "there is no figure '"
              + parts.group(1)
              + "'"
              + Spelling.suggest(parts.group(1), figures.keySet()));
      return;
    }
    int order = actual.compareTo(Long.valueOf(parts.group(3)));
    String operator = parts.group(2);
    boolean holds =
        operator.equals("!=")
            ? order != 0
            : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    if (!holds) {
      problems.add("expected " + comparison + ", but it is " + actual);
    }
  }

  private List<String> all(Kind kind) {
    return test.expectations().stream()
        .filter(expectation -> expectation.kind() == kind)
        .map(Expectation::text)
        .toList();
  }
}
