package org.rootscan.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.report.CheckReport;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.RunResult;

/**
 * Copies internal results into this package's records, so that the internal ones are free to
 * change.
 */
final class Results {
  private Results() {}

  static Run of(RunResult run) {
    Ending ending = run.ending();
    Run.Outcome outcome =
        switch (ending.outcome()) {
          case EXITED -> Run.Outcome.EXITED;
          case FAULT -> Run.Outcome.FAULT;
          case STEP_LIMIT -> Run.Outcome.STEP_LIMIT;
        };
    return new Run(
        run.machine(),
        run.gc(),
        outcome,
        ending.status(),
        outcome == Run.Outcome.FAULT
            ? new Fault(ending.cause(), ending.message(), frames(ending.stack()))
            : null,
        run.output(),
        run.errorOutput(),
        run.instructions(),
        run.digest(),
        Collections.unmodifiableMap(run.stats().flattened()));
  }

  static Comparison of(List<RunResult> runs, Program program, List<String> arguments) {
    org.rootscan.tools.report.Comparison comparison =
        new org.rootscan.tools.report.Comparison(runs, Map.of(), List.of());
    return new Comparison(
        runs.stream().map(Results::of).toList(),
        comparison.allAlike(),
        comparison.render(Style.PLAIN, program.toString(), spelt(arguments)));
  }

  static CheckResult of(Check check, Program program, List<String> arguments) {
    String report =
        new CheckReport(
                check,
                setup ->
                    "rootscan check "
                        + program
                        + " -m "
                        + setup.machine().name()
                        + " --gc "
                        + setup.collector().name()
                        + spelt(arguments))
            .render(Style.PLAIN);
    Ending stopped = check.stopped();
    return new CheckResult(
        check.findings().stream().map(Results::of).toList(),
        stopped == null,
        report + (stopped == null ? "" : EndingReport.render(stopped, Style.PLAIN)));
  }

  private static Finding of(Check.Merged merged) {
    org.rootscan.gc.check.finding.Finding finding = merged.finding();
    Map<String, List<Frame>> stacks = new LinkedHashMap<>();
    finding
        .events()
        .forEach(event -> stacks.put(event.label(), frames(Ending.calls(event.stack()))));
    return new Finding(
        finding.error(),
        finding.kind().id(),
        finding.cause().id(),
        Collections.unmodifiableMap(stacks),
        String.join(" ", finding.explanation()),
        finding.fix(),
        merged.where().stream().map(setup -> setup.machine().name()).distinct().toList(),
        merged.where().stream().map(setup -> setup.collector().name()).distinct().toList());
  }

  private static List<Frame> frames(List<Ending.Call> calls) {
    return calls.stream()
        .map(
            call ->
                call.position() == null
                    ? new Frame(call.function(), "", 0)
                    : new Frame(call.function(), call.position().file(), call.position().line()))
        .toList();
  }

  private static String spelt(List<String> arguments) {
    return arguments.isEmpty() ? "" : " -- " + String.join(" ", arguments);
  }
}
