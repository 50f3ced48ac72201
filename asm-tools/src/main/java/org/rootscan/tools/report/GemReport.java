package org.rootscan.tools.report;

import java.util.List;
import java.util.Map;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.source.Diagnostic;

/** What {@code gem} prints. */
public record GemReport(GemRun run, Check check, CheckReport findings) {
  private static final int MOST_UNREACHED = 30;

  public String render(Style style) {
    List<String> unreached = unreached();
    int all = run.functions().size();
    return "\n"
        + findings.renderFindings(style)
        + findings.tally()
        + " in "
        + Table.count(run.calls(), "call")
        + " from "
        + (run.guests().size() == 1
            ? "Ruby "
            : Table.count(run.guests().size(), "load") + " in Ruby ")
        + run.ruby()
        + ". "
        + "Collections were forced at "
        + Table.count(check.coverage().forced())
        + " of "
        + Table.count(check.coverage().points(), "point")
        + ".\n"
        + (unreached.isEmpty()
            ? "All " + Table.count(all, "function") + " ran.\n"
            : Table.count(unreached.size())
                + " of "
                + Table.count(all, "function")
                + " never ran, and so went unchecked: "
                + Diagnostic.printable(
                    String.join(
                        ", ", unreached.subList(0, Math.min(MOST_UNREACHED, unreached.size()))))
                + (unreached.size() > MOST_UNREACHED ? ", and more that --json lists" : "")
                + ".\n");
  }

  public Json toJson(String output, String errorOutput) {
    int all = run.functions().size();
    return new Json()
        .put("status", run.status())
        .put("output", output)
        .put("errorOutput", errorOutput)
        .put("ruby", run.ruby())
        .put("findings", findings.findingsToJson())
        .put(
            "coverage",
            new Json()
                .put("calls", run.calls())
                .put("functions", all)
                .put("reached", all - unreached().size())
                .put("unreached", unreached())
                .put("points", check.coverage().points())
                .put("forced", check.coverage().forced()))
        .put(
            "unsupported",
            run.extensions().stream()
                .flatMap(each -> each.unsupported().stream())
                .distinct()
                .toList())
        .put("accepted", check.accepted())
        .put("notes", check.notes());
  }

  private List<String> unreached() {
    return run.functions().entrySet().stream()
        .filter(each -> !each.getValue())
        .map(Map.Entry::getKey)
        .toList();
  }
}
