package org.rootscan.tools.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.Statistics;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.RunResult;
import org.rootscan.vm.image.SourcePosition;

/** A run as JSON. */
public final class RunJson {
  private RunJson() {}

  public static Json of(RunResult run) {
    Ending ending = run.ending();
    return new Json()
        .put("machine", run.machine())
        .put("gc", run.gc())
        .put("outcome", ending.outcome().id())
        .put("status", ending.status())
        .put("fault", ending.outcome() == Ending.Outcome.FAULT ? fault(ending) : null)
        .put("output", run.output())
        .put("errorOutput", run.errorOutput())
        .put("instructions", run.instructions())
        .put("digest", run.digest())
        .put("stats", stats(run.stats()));
  }

  static Json fault(Ending ending) {
    Json fault = new Json().put("cause", ending.cause()).put("message", ending.message());
    return at(fault, ending.position()).put("stack", stack(ending.stack()));
  }

  /** A call stack, abridged as it is in text. */
  public static List<Json> stack(List<Ending.Call> calls) {
    return EndingReport.shown(calls).stream()
        .map(
            call ->
                at(new Json().put("function", call.function()), call.position())
                    .put("count", call.count()))
        .toList();
  }

  /** Adds a file and a line, if they are known. */
  public static Json at(Json object, @Nullable SourcePosition position) {
    return position == null
        ? object
        : object.put("file", position.file()).put("line", position.line());
  }

  private static Json stats(Statistics stats) {
    Json roots = new Json();
    stats
        .roots()
        .forEach(
            (source, found) ->
                roots.put(
                    source.id(),
                    new Json().put("words", found.words()).put("pointers", found.pointers())));
    return new Json().putAll(stats.figures()).put("roots", roots);
  }
}
