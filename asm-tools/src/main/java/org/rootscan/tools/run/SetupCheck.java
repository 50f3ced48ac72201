package org.rootscan.tools.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Checker;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;

/**
 * The runs of a check on one machine under one collector, and what comes of comparing them.
 *
 * @param stopped a run that faulted or ran out of steps for a reason that is no finding
 * @param note says that a run ended early after an error; else empty
 */
record SetupCheck(
    Setup setup,
    List<Check.Merged> findings,
    Coverage coverage,
    @Nullable Ending stopped,
    String note,
    String remark) {
  private static final int WIDEST_LINE = 100;

  private record Run(
      StressMode mode,
      List<Finding> findings,
      Coverage coverage,
      @Nullable Ending ending,
      List<Frame> stack,
      String output,
      boolean dependsOnTiming,
      boolean hasDfrees,
      String remark) {
    static Run of(Checker checker, StressMode mode, Assembler.Result build) {
      Capture output = new Capture();
      Checker.Result result = checker.run(mode, output);
      Ending ending =
          result.stop() == null
              ? null
              : Ending.of(result.stop(), result.machine(), build.sources());
      return new Run(
          mode,
          result.findings(),
          result.coverage(),
          ending,
          Backtrace.of(result.machine(), 64),
          output.text(),
          result.dependsOnTiming(),
          result.hasDfrees(),
          result.remark());
    }

    boolean hasErrors() {
      return findings.stream().anyMatch(Finding::error);
    }
  }

  static SetupCheck of(Setup setup, Checker checker, Assembler.Result build) {
    Run ordinary = Run.of(checker, StressMode.ORDINARY, build);
    List<Run> forced = new ArrayList<>(List.of(Run.of(checker, StressMode.PROMPT, build)));
    if (forced.get(0).hasDfrees()) {
      forced.add(Run.of(checker, StressMode.LATE, build));
    }
    boolean isOwn = setup.collector().own() != null;
    boolean explained = ordinary.hasErrors() || forced.stream().anyMatch(Run::hasErrors);
    List<Check.Merged> findings = new ArrayList<>();
    Coverage coverage = ordinary.coverage();
    Ending stopped = explained || isExit(ordinary.ending()) ? null : ordinary.ending();
    String note = "";
    for (Run run : forced) {
      Ending ending = requireNonNull(run.ending());
      coverage = coverage.plus(run.coverage());
      run.findings()
          .forEach(finding -> findings.add(new Check.Merged(finding, run.mode(), List.of(setup))));
      if (explained) {
        note =
            isExit(ending)
                ? note
                : "a run on "
                    + setup.machine().name()
                    + " under "
                    + setup.collector().name()
                    + " could not carry on, so later bugs may be hidden. At "
                    + ending.position()
                    + ": "
                    + ending.message();
      } else if (ending.outcome() == Ending.Outcome.STEP_LIMIT
          || ending.cause().equals(RuntimeFault.OUT_OF_MEMORY.id())) {
        // Forced runs take more of both, so that is no evidence against the program.
        stopped = stopped != null ? stopped : ending;
      } else if (stopped == null) {
        // A program that asserts how much its own collector has freed is not wrong to notice more
        // collections.
        boolean notices =
            isOwn
                && run.dependsOnTiming()
                && (isExit(ending) || ending.cause().equals(RuntimeFault.ABORT.id()));
        difference(ordinary, run)
            .map(finding -> notices ? finding.asWarning() : finding)
            .ifPresent(
                finding -> findings.add(new Check.Merged(finding, run.mode(), List.of(setup))));
      }
    }
    ordinary
        .findings()
        .forEach(
            finding ->
                findings.add(new Check.Merged(finding, StressMode.ORDINARY, List.of(setup))));
    boolean unused = !isOwn && coverage.points() == 0;
    return new SetupCheck(
        setup,
        findings,
        coverage,
        stopped,
        note,
        unused
            ? "The program never touches Ruby's heap, so no collection was forced. "
                + OwnOptions.HINT
                + "."
            : forced.get(0).remark());
  }

  private static boolean isExit(@Nullable Ending ending) {
    return ending != null && ending.outcome() == Ending.Outcome.EXITED;
  }

  private static Optional<Finding> difference(Run ordinary, Run forced) {
    Ending usual = ordinary.ending();
    Ending ending = requireNonNull(forced.ending());
    if (!isExit(ending) || (usual != null && ending.status() != usual.status())) {
      return Optional.of(
          Finding.of(
              Finding.Kind.FAULT,
              Cause.UNKNOWN,
              List.of(
                  new Finding.Event(
                      "at",
                      isExit(ending) ? "exits with " + ending.status() : ending.message(),
                      forced.stack())),
              (usual == null ? "" : "An ordinary run exits with " + usual.status() + ". ")
                  + "With collections forced, this one "
                  + (isExit(ending) ? "exits with " + ending.status() : "fails")
                  + ", though it uses nothing that is dead."));
    }
    if (usual == null
        || ordinary.dependsOnTiming()
        || forced.dependsOnTiming()
        || ordinary.output().equals(forced.output())) {
      return Optional.empty();
    }
    List<String> before = List.of(ordinary.output().split("\n", -1));
    List<String> after = List.of(forced.output().split("\n", -1));
    int line = Arrays.mismatch(before.toArray(), after.toArray());
    return Optional.of(
        Finding.of(
                Finding.Kind.OUTPUT_DIFFERS,
                Cause.UNKNOWN,
                List.of(
                    new Finding.Event(
                        "at", "line " + (line + 1) + " of its output differs", forced.stack())),
                "An ordinary run prints:   " + lineOf(before, line),
                "With collections forced:  " + lineOf(after, line))
            .about(""));
  }

  private static String lineOf(List<String> lines, int index) {
    String line = index < lines.size() ? lines.get(index) : "";
    return index >= lines.size() - (line.isEmpty() ? 1 : 0)
        ? "(nothing more)"
        : line.length() > WIDEST_LINE ? line.substring(0, WIDEST_LINE) + "..." : line;
  }
}
