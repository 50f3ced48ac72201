package org.rootscan.tools.html;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.gem.Replay;
import org.rootscan.tools.report.CheckReport;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;

/**
 * The report of {@code check}: each finding beside its source lines, with the stack at the
 * collection that did the harm.
 */
public final class CheckHtml {
  private static final int LINES_AROUND = 3;
  private static final int WIDEST_LINE = 200;
  private static final int MOST_FINDINGS = 100;

  /** Each takes a tracked replay. */
  private static final int MOST_STACKS = 12;

  private final String command;
  private final Function<Check.Merged, Assembler.Result> builds;
  private final BiFunction<Check, Check.Merged, @Nullable ScanSnapshot> scans;
  private final List<Json> stacks = new ArrayList<>();
  private final ByteBudget forStacks = new ByteBudget(ByteBudget.FOR_PICTURES);
  private final ByteBudget forSource = new ByteBudget(ByteBudget.FOR_TEXT);

  private CheckHtml(
      String command,
      Function<Check.Merged, Assembler.Result> builds,
      BiFunction<Check, Check.Merged, @Nullable ScanSnapshot> scans) {
    this.command = command;
    this.builds = builds;
    this.scans = scans;
  }

  public static CheckHtml of(
      Function<MachineSpec, Assembler.Result> builds, Supplier<InputStream> input) {
    return new CheckHtml(
        "check",
        merged -> builds.apply(merged.where().get(0).machine()),
        (check, merged) -> {
          Setup setup = merged.where().get(0);
          return Check.checker(setup, check.setups(), builds.apply(setup.machine()), input)
              .scanAt(merged.mode(), merged.finding().collection());
        });
  }

  /** The run must have kept its conversations. */
  public static CheckHtml of(GemRun run) {
    return new CheckHtml(
        "gem",
        merged ->
            run.extensions()
                .get(run.guests().get(Replay.loadOf(run, merged.finding())).extension())
                .build(),
        (check, merged) -> Replay.scanOf(run, merged.finding()));
  }

  public String render(String program, Check check, CheckReport report) {
    List<String> notes = new ArrayList<>(check.notes());
    Ending stopped = check.stopped();
    if (stopped != null) {
      notes.add(CheckReport.INCOMPLETE + ": " + stopped.summary() + ", " + stopped.message());
    }
    if (check.findings().size() > MOST_FINDINGS) {
      notes.add("Left out: all findings after the first " + MOST_FINDINGS + ".");
    }
    if (check.findings().size() > MOST_STACKS) {
      notes.add("Left out: the stacks of all findings after the first " + MOST_STACKS + ".");
    }
    List<Map<String, Object>> findings = new ArrayList<>();
    for (Check.Merged merged :
        check.findings().subList(0, Math.min(MOST_FINDINGS, check.findings().size()))) {
      findings.add(
          finding(
              merged,
              check,
              report,
              findings.size() < MOST_STACKS && merged.finding().collection() != 0));
    }
    return Template.render(
        "check",
        program,
        Map.of(
            "command",
            command,
            "summary",
            report.summary(),
            "findings",
            findings,
            "notes",
            notes,
            "hasStacks",
            !stacks.isEmpty()),
        new Json().put("stacks", stacks));
  }

  private Map<String, Object> finding(
      Check.Merged merged, Check check, CheckReport report, boolean withStack) {
    Finding finding = merged.finding();
    Setup setup = merged.where().get(0);
    Assembler.Result build = builds.apply(merged);
    ScanSnapshot snapshot = withStack ? scans.apply(check, merged) : null;
    Json stack =
        snapshot == null
            ? null
            : new Json()
                .put("machine", setup.machine().name())
                .put("gc", setup.collector().name())
                .put("stack", StackJson.of(snapshot));
    boolean drawn = stack != null && forStacks.admits(stack) && stacks.add(stack);
    return Map.of(
        "severity",
        finding.error() ? "error" : "warning",
        "kind",
        finding.kind().id().replace('-', ' '),
        "cause",
        finding.cause().id().replace('-', ' '),
        "where",
        report.where(merged.where()),
        "explanation",
        String.join(" ", finding.explanation()),
        "fix",
        finding.fix(),
        "reproduce",
        report.reproduce(merged),
        "events",
        finding.events().stream().map(event -> event(event, build)).toList(),
        "stack",
        drawn ? List.of(stacks.size() - 1) : List.of());
  }

  private Map<String, Object> event(Finding.Event event, Assembler.Result build) {
    SourcePosition position =
        event.stack().stream()
            .map(Frame::position)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    SourceFile file = position == null ? null : build.sources().get(position.file());
    List<String> story = CheckReport.describe(event).lines().map(String::strip).toList();
    List<Map<String, Object>> lines =
        position == null || file == null ? List.of() : excerpt(file, position.line());
    return Map.of(
        "label",
        event.label(),
        "place",
        story.get(0),
        "callers",
        story.subList(1, story.size()),
        "lines",
        lines);
  }

  private List<Map<String, Object>> excerpt(SourceFile file, int line) {
    int first = Math.max(1, line - LINES_AROUND);
    List<String> texts =
        file.text()
            .lines()
            .skip(first - 1L)
            .limit(line + LINES_AROUND + 1L - first)
            .map(
                text -> text.length() > WIDEST_LINE ? text.substring(0, WIDEST_LINE) + "..." : text)
            .toList();
    if (!forSource.admits(String.join("\n", texts))) {
      return List.of(
          Map.of("number", line, "text", "[left out, to keep the report small]", "hit", true));
    }
    return IntStream.range(0, texts.size())
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "number", first + i, "text", texts.get(i), "hit", first + i == line))
        .toList();
  }
}
