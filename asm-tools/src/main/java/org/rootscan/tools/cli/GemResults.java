package org.rootscan.tools.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.CiOptions;
import org.rootscan.tools.cli.options.HtmlOption;
import org.rootscan.tools.gem.Extension;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.gem.Replay;
import org.rootscan.tools.html.CheckHtml;
import org.rootscan.tools.report.CheckReport;
import org.rootscan.tools.report.GemReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.vm.config.UsageException;

/**
 * Reports a gem's run, whether that has just ended or was replayed.
 *
 * @param name what reports call it
 * @param command the one that shows its findings again
 * @param recording null if there is none
 */
record GemResults(GemRun run, String name, String command, @Nullable String recording) {
  /** The outputs are the command's, and null unless JSON is wanted. Returns the exit code. */
  int report(Invocation invocation, CiOptions ci, HtmlOption html, @Nullable List<String> outputs) {
    Terminal terminal = invocation.terminal();
    Check check = ci.accept(run.check());
    CheckReport findings = new CheckReport(check, setup -> command);
    GemReport report = new GemReport(run, check, findings);
    terminal.print(
        outputs != null
            ? report.toJson(outputs.get(0), outputs.get(1)).render()
            : run.guests().isEmpty() ? "" : report.render(terminal.style()) + steps(check));
    if (run.guests().isEmpty()) {
      throw new UsageException(
          "the command never loaded "
              + run.extensions().stream().map(Extension::name).collect(Collectors.joining(" or "))
              + ", so nothing was checked"
              + (run.status() == 0 ? "" : "; it exited with " + run.status()));
    }
    ci.write(name, check, findings, Main.version());
    if (html.isWanted()) {
      invocation.progress().doing("drawing the findings");
      html.write(CheckHtml.of(run).render(name, check, findings));
    }
    return check.errors() > 0
        ? ExitCode.FOUND_PROBLEMS
        : run.status() == 0 && !check.isComplete() ? Ending.FAULT_STATUS : run.status();
  }

  /** For each finding in order, the command that stops at the collection that did the harm. */
  private String steps(Check check) {
    if (recording == null) {
      return "";
    }
    String lines =
        check.findings().stream()
            .map(Check.Merged::finding)
            .filter(finding -> finding.collection() > 0)
            .map(
                finding ->
                    "  rootscan debug "
                        + Invocation.quoted(
                            List.of(
                                recording,
                                "--load",
                                String.valueOf(Replay.loadOf(run, finding) + 1),
                                "-ex",
                                "break collection " + finding.collection(),
                                "-ex",
                                "continue"))
                        + "\n")
            .distinct()
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : "To stop at the collections above:\n" + lines;
  }
}
