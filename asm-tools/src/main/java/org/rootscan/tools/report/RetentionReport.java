package org.rootscan.tools.report;

import java.util.List;
import java.util.StringJoiner;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Quantity;

/** What {@code why} prints. */
public final class RetentionReport {
  private static final int MOST_ACCIDENTS = 20;

  private RetentionReport() {}

  public static String render(Retention retention, Style style) {
    StringBuilder out = new StringBuilder("Collection " + retention.collection() + ", at ");
    out.append(
            CheckReport.describe(new Finding.Event("", "", retention.stack()))
                .lines()
                .findFirst()
                .orElse(""))
        .append(":\n");
    out.append(Table.count(retention.objects(), "object"))
        .append(" reachable, ")
        .append(Table.count(retention.accidentalObjects()));
    out.append(" of them only by accident (")
        .append(Table.count(retention.accidentalBytes(), "byte"))
        .append(").\n");
    for (Retention.FalseRoot falseRoot :
        retention.falseRoots().stream().limit(MOST_ACCIDENTS).toList()) {
      out.append('\n')
          .append(style.bad("accidental root: " + falseRoot.cause().id().replace('-', ' ')))
          .append('\n');
      out.append(
          CheckReport.row("word", Quantity.hex(falseRoot.address()) + ", " + falseRoot.place()));
      out.append(
          CheckReport.row(
              "written", CheckReport.describe(new Finding.Event("", "", falseRoot.written()))));
      out.append(CheckReport.row("holds", describe(falseRoot.target())));
      out.append(
          CheckReport.row(
              "retains",
              Table.count(falseRoot.objects(), "object")
                  + ", "
                  + Table.count(falseRoot.bytes(), "byte")
                  + "; "
                  + Table.count(falseRoot.alone())
                  + " by this word alone"));
    }
    if (retention.falseRoots().size() > MOST_ACCIDENTS) {
      out.append("\n... and ")
          .append(Table.count(retention.falseRoots().size() - MOST_ACCIDENTS))
          .append(" more accidental roots, which --json lists\n");
    }
    out.append(
        retention.survivors().isEmpty()
            ? "\nNone of the objects that the program made, or that --object names, survives.\n"
            : "\n"
                + style.strong("The program's objects, each with its shortest path from a root")
                + "\n");
    return out
        + renderPath(retention, style)
        + (retention.unlisted() == 0
            ? ""
            : "  ... and "
                + Table.count(retention.unlisted())
                + " more; --limit and --object choose\n");
  }

  /** Each survivor, and the way to it from a root. */
  public static String renderPath(Retention retention, Style style) {
    StringBuilder out = new StringBuilder();
    for (Retention.Survivor survivor : retention.survivors()) {
      List<Retention.ObjectInfo> path = survivor.path();
      StringJoiner steps = new StringJoiner(" -> ").add(survivor.root());
      for (int i = 0; i < path.size(); i++) {
        if (i == path.size() / 2 && survivor.length() > path.size()) {
          steps.add("(" + Table.count(survivor.length() - path.size()) + " more)");
        }
        steps.add(path.get(i).type());
      }
      out.append("  ")
          .append(describe(path.get(path.size() - 1)))
          .append(survivor.accidental() ? style.bad(" (by accident)") : "")
          .append("\n    ")
          .append(steps)
          .append('\n');
    }
    return out.toString();
  }

  public static Json toJson(Retention retention) {
    return new Json()
        .put("collection", retention.collection())
        .put("stack", RunJson.stack(Ending.calls(retention.stack())))
        .put("objects", retention.objects())
        .put("retained", totals(retention))
        .put(
            "accidentalRoots",
            retention.falseRoots().stream().map(RetentionReport::toJson).toList())
        .put("survivors", retention.survivors().stream().map(RetentionReport::toJson).toList())
        .put("unlisted", retention.unlisted());
  }

  /** What is kept only by accident. */
  public static Json totals(Retention retention) {
    return new Json()
        .put("objects", retention.accidentalObjects())
        .put("bytes", retention.accidentalBytes());
  }

  private static Json toJson(Retention.FalseRoot falseRoot) {
    return new Json()
        .put("cause", falseRoot.cause().id())
        .put("source", falseRoot.source().id())
        .put("address", Quantity.hex(falseRoot.address()))
        .put("place", falseRoot.place())
        .put("written", RunJson.stack(Ending.calls(falseRoot.written())))
        .put("holds", toJson(falseRoot.target()))
        .put("objects", falseRoot.objects())
        .put("bytes", falseRoot.bytes())
        .put("objectsAlone", falseRoot.alone());
  }

  private static Json toJson(Retention.Survivor survivor) {
    return toJson(survivor.path().get(survivor.path().size() - 1))
        .put("accidental", survivor.accidental())
        .put("root", survivor.root())
        .put("pathLength", survivor.length())
        .put("path", survivor.path().stream().map(RetentionReport::toJson).toList());
  }

  private static Json toJson(Retention.ObjectInfo object) {
    return new Json()
        .put("address", Quantity.hex(object.address()))
        .put("type", object.type())
        .put("made", object.made());
  }

  private static String describe(Retention.ObjectInfo object) {
    return object.type()
        + " "
        + Quantity.hex(object.address())
        + ", made at "
        + Diagnostic.printable(object.made());
  }
}
