package org.rootscan.tools.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.JunitXml;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;

/** What {@code check} prints. */
public final class CheckReport {
  /** How a check that has {@link Check#stopped} is introduced. */
  public static final String INCOMPLETE =
      "The check is incomplete, because the program does not run to its end";

  private static final String INDENT = " ".repeat(14);
  private static final int MOST_CALLERS = 5;

  private final Check check;
  private final Function<Setup, String> command;

  /** The function gives the command line that checks one setup. */
  public CheckReport(Check check, Function<Setup, String> command) {
    this.check = check;
    this.command = command;
  }

  public String render(Style style) {
    return renderFindings(style) + summary() + "\n";
  }

  String renderFindings(Style style) {
    StringBuilder out = new StringBuilder();
    check.findings().forEach(merged -> out.append(render(merged, style)).append('\n'));
    check
        .notes()
        .forEach(note -> out.append("note: ").append(Diagnostic.printable(note)).append('\n'));
    return out.toString();
  }

  private String render(Check.Merged merged, Style style) {
    Finding finding = merged.finding();
    String title = severity(finding) + ": " + title(finding);
    StringBuilder out =
        new StringBuilder(finding.error() ? style.bad(title) : style.strong(title))
            .append("    ")
            .append(where(merged.where()))
            .append('\n');
    finding.events().forEach(event -> out.append(row(event.label(), describe(event))));
    finding
        .explanation()
        .forEach(sentence -> out.append("  ").append(Diagnostic.printable(sentence)).append('\n'));
    return out + row("fix", finding.fix()) + row("reproduce", reproduce(merged));
  }

  /** {@code use after free: missing guard}. */
  static String title(Finding finding) {
    return words(finding.kind().id()) + ": " + words(finding.cause().id());
  }

  /**
   * A case for each finding, which fails if it is an error, and one for the check's having run to
   * its end.
   */
  public List<JunitXml.Case> toCases(String program) {
    List<JunitXml.Case> cases = new ArrayList<>();
    for (Check.Merged merged : check.findings()) {
      Finding finding = merged.finding();
      cases.add(
          new JunitXml.Case(
              program,
              (title(finding) + " " + finding.subject()).strip(),
              finding.error() ? JunitXml.Outcome.FAILURE : JunitXml.Outcome.PASSED,
              title(finding),
              render(merged, Style.PLAIN)));
    }
    Ending stopped = check.stopped();
    cases.add(
        stopped == null
            ? new JunitXml.Case(program, "complete", JunitXml.Outcome.PASSED, "", summary())
            : new JunitXml.Case(
                program,
                "complete",
                JunitXml.Outcome.ERROR,
                INCOMPLETE,
                EndingReport.render(stopped, Style.PLAIN)));
    return cases;
  }

  /** The command that shows a finding again. */
  public String reproduce(Check.Merged merged) {
    return command.apply(merged.where().get(0));
  }

  String tally() {
    return Table.count(check.errors(), "error")
        + ", "
        + Table.count(check.findings().size() - check.errors(), "warning")
        + (check.accepted() == 0
            ? ""
            : " and " + Table.count(check.accepted()) + " that the baseline accepts");
  }

  List<Json> findingsToJson() {
    return check.findings().stream().map(this::toJson).toList();
  }

  /** How many findings there are, and how hard they were looked for. */
  public String summary() {
    StringBuilder out = new StringBuilder();
    Coverage coverage = check.coverage();
    out.append(Table.count(check.errors(), "error"))
        .append(", ")
        .append(Table.count(check.findings().size() - check.errors(), "warning"));
    out.append(" in ").append(Table.count(coverage.runs(), "run"));
    out.append(
        check.accepted() == 0
            ? ""
            : ", and " + Table.count(check.accepted()) + " that the baseline accepts");
    if (!check.remark().isEmpty()) {
      return out + ". " + check.remark();
    }
    out.append(". In one run, collections were forced at ");
    out.append(
        coverage.forced() == coverage.points() ? "all " : Table.count(coverage.forced()) + " of ");
    out.append(Table.count(coverage.points(), "point"))
        .append(", from ")
        .append(Table.count(coverage.stacks(), "call stack"))
        .append(".");
    return out.toString();
  }

  public Json toJson() {
    Coverage coverage = check.coverage();
    Ending stopped = check.stopped();
    return new Json()
        .put("findings", findingsToJson())
        .put(
            "coverage",
            new Json()
                .put("runs", coverage.runs())
                .put("points", coverage.points())
                .put("forced", coverage.forced())
                .put("sites", coverage.sites())
                .put("stacks", coverage.stacks()))
        .put("accepted", check.accepted())
        .put(
            "notes",
            Stream.concat(
                    check.notes().stream(),
                    Stream.of(check.remark()).filter(remark -> !remark.isEmpty()))
                .toList())
        .put("outcome", stopped == null ? null : stopped.outcome().id())
        .put("fault", stopped == null ? null : RunJson.fault(stopped));
  }

  private Json toJson(Check.Merged merged) {
    Finding finding = merged.finding();
    Json json =
        new Json()
            .put("severity", severity(finding))
            .put("kind", finding.kind().id())
            .put("cause", finding.cause().id());
    for (Finding.Event event : finding.events()) {
      json.put(
          event.label(),
          RunJson.at(new Json(), own(event.stack()))
              .put("detail", event.detail())
              .put("stack", RunJson.stack(Ending.calls(event.stack()))));
    }
    return json.put("explanation", String.join(" ", finding.explanation()))
        .put("fix", finding.fix())
        .put("reproduce", reproduce(merged))
        .put(
            "occurrences",
            merged.where().stream()
                .map(
                    setup ->
                        new Json()
                            .put("machine", setup.machine().name())
                            .put("gc", setup.collector().name()))
                .toList());
  }

  private static @Nullable SourcePosition own(List<Frame> stack) {
    return stack.stream().map(Frame::position).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** {@code file:line in function, calling rb_gc: detail}, and then its callers. */
  public static String describe(Finding.Event event) {
    List<Ending.Call> calls = Ending.calls(event.stack());
    int first = (int) calls.stream().takeWhile(call -> call.position() == null).count();
    if (first == calls.size()) {
      return (calls.isEmpty() ? "as the runtime started" : "as the program ended")
          + (event.detail().isEmpty() ? "" : ": " + event.detail());
    }
    StringBuilder out =
        new StringBuilder(calls.get(first).position() + " in " + calls.get(first).function());
    out.append(first > 0 ? ", calling " + calls.get(first - 1).function() : "")
        .append(event.detail().isEmpty() ? "" : ": " + event.detail());
    String head = Diagnostic.printable(out.toString());
    return head
        + calls.stream()
            .skip(first + 1L)
            .limit(MOST_CALLERS)
            .map(call -> "\n" + INDENT + "  from " + EndingReport.describe(call))
            .collect(Collectors.joining());
  }

  /** Some of the check's setups, in words. */
  public String where(List<Setup> setups) {
    Map<String, List<String>> collectorsByMachines = new LinkedHashMap<>();
    long all = check.setups().stream().map(setup -> setup.machine().name()).distinct().count();
    for (String collector :
        setups.stream().map(setup -> setup.collector().name()).distinct().toList()) {
      List<String> machines =
          setups.stream()
              .filter(setup -> setup.collector().name().equals(collector))
              .map(setup -> setup.machine().name())
              .toList();
      String named =
          machines.size() == all && all > 1
              ? "all " + all + " machines"
              : String.join(" ", machines);
      collectorsByMachines.computeIfAbsent(named, unused -> new ArrayList<>()).add(collector);
    }
    StringJoiner out = new StringJoiner("; ");
    collectorsByMachines.forEach(
        (machines, collectors) ->
            out.add("on " + machines + ", under " + String.join(" and ", collectors)));
    return out.toString();
  }

  static String row(String label, String text) {
    return "  " + label + " ".repeat(INDENT.length() - 2 - label.length()) + text + "\n";
  }

  private static String severity(Finding finding) {
    return finding.error() ? "error" : "warning";
  }

  private static String words(String id) {
    return id.replace('-', ' ');
  }
}
