package org.rootscan.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.Ending;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;

/** A check as SARIF 2.1.0, which code-scanning services read. */
public final class Sarif {
  private Sarif() {}

  public static String render(
      Check check, CheckReport report, Fingerprints fingerprints, String version) {
    Map<String, Json> rules = new LinkedHashMap<>();
    List<Json> results = new ArrayList<>();
    for (Check.Merged merged : check.findings()) {
      Finding finding = merged.finding();
      String rule = finding.kind().id() + "/" + finding.cause().id();
      rules.putIfAbsent(
          rule,
          new Json()
              .put("id", rule)
              .put("shortDescription", text(CheckReport.title(finding)))
              .put("help", text(finding.cause().fix())));
      results.add(
          result(merged, report)
              .put("ruleId", rule)
              .put("ruleIndex", List.copyOf(rules.keySet()).indexOf(rule))
              .put("partialFingerprints", new Json().put("rootscan/v1", fingerprints.of(finding))));
    }
    Ending stopped = check.stopped();
    Json invocation =
        new Json()
            .put("executionSuccessful", stopped == null)
            .put(
                "toolExecutionNotifications",
                Stream.concat(
                        Stream.ofNullable(stopped)
                            .map(
                                ending ->
                                    notification(
                                        "error", CheckReport.INCOMPLETE + ": " + ending.message())),
                        check.notes().stream().map(note -> notification("note", note)))
                    .toList());
    Json driver =
        new Json()
            .put("name", "rootscan")
            .put("version", version)
            .put("rules", List.copyOf(rules.values()));
    return new Json()
        .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
        .put("version", "2.1.0")
        .put(
            "runs",
            List.of(
                new Json()
                    .put("tool", new Json().put("driver", driver))
                    .put("invocations", List.of(invocation))
                    .put("results", results)))
        .render();
  }

  private static Json result(Check.Merged merged, CheckReport report) {
    Finding finding = merged.finding();
    List<Json> places = new ArrayList<>();
    List<Json> stacks = new ArrayList<>();
    for (Finding.Event event : finding.events()) {
      String label = event.label() + (event.detail().isEmpty() ? "" : ": " + event.detail());
      Frame own = event.own();
      if (own != null) {
        places.add(location(own).put("id", places.size()).put("message", text(label)));
      }
      stacks.add(
          new Json()
              .put("message", text(label))
              .put(
                  "frames",
                  event.stack().stream()
                      .map(frame -> new Json().put("location", location(frame)))
                      .toList()));
    }
    String message =
        Stream.of(
                Stream.of(CheckReport.title(finding) + ", " + report.where(merged.where()) + "."),
                finding.explanation().stream(),
                Stream.of("Fix: " + finding.fix() + "."))
            .flatMap(sentences -> sentences)
            .collect(Collectors.joining(" "));
    int first = Math.min(1, places.size());
    return new Json()
        .put("level", finding.error() ? "error" : "warning")
        .put("message", text(message))
        .put("locations", places.subList(0, first))
        .put("relatedLocations", places.subList(first, places.size()))
        .put("stacks", stacks)
        .put("properties", new Json().put("reproduce", report.reproduce(merged)));
  }

  private static Json location(Frame frame) {
    SourcePosition position = frame.position();
    return new Json()
        .put(
            "logicalLocations",
            List.of(new Json().put("name", frame.function()).put("kind", "function")))
        .put(
            "physicalLocation",
            position == null
                ? null
                : new Json()
                    .put("artifactLocation", new Json().put("uri", uri(position.file())))
                    .put(
                        "region",
                        position.line() < 1 ? null : new Json().put("startLine", position.line())));
  }

  /**
   * Relative to the working folder if the file is in that, since that is how services find it in a
   * repository.
   */
  private static String uri(String file) {
    URI here = Path.of("").toAbsolutePath().toUri();
    try {
      String relative =
          here.relativize(Path.of(file).toAbsolutePath().normalize().toUri()).toASCIIString();
      return relative.startsWith("file:/") ? relative : relative.replace(":", "%3A");
    } catch (InvalidPathException e) {
      return URLEncoder.encode(file, UTF_8);
    }
  }

  private static Json notification(String level, String message) {
    return new Json().put("level", level).put("message", text(message));
  }

  private static Json text(String text) {
    return new Json().put("text", text);
  }
}
