package org.rootscan.tools.report;

import java.util.List;
import java.util.StringJoiner;
import org.rootscan.gc.check.Finding;
import org.rootscan.gc.check.Retention;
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
    for (Retention.Accident accident :
        retention.accidents().stream().limit(MOST_ACCIDENTS).toList()) {
      out.append('\n')
          .append(style.bad("accidental root: " + accident.cause().id().replace('-', ' ')))
          .append('\n');
      out.append(
          CheckReport.row("word", Quantity.hex(accident.address()) + ", " + accident.place()));
      out.append(
          CheckReport.row(
              "written", CheckReport.describe(new Finding.Event("", "", accident.written()))));
      out.append(CheckReport.row("holds", describe(accident.target())));
      out.append(
          CheckReport.row(
              "retains",
              Table.count(accident.objects(), "object")
                  + ", "
                  + Table.count(accident.bytes(), "byte")
                  + "; "
                  + Table.count(accident.alone())
                  + " by this word alone"));
    }
    if (retention.accidents().size() > MOST_ACCIDENTS) {
      out.append("\n... and ")
          .append(Table.count(retention.accidents().size() - MOST_ACCIDENTS))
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
      List<Retention.Thing> path = survivor.path();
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
            "accidentalRoots", retention.accidents().stream().map(RetentionReport::toJson).toList())
        .put("survivors", retention.survivors().stream().map(RetentionReport::toJson).toList())
        .put("unlisted", retention.unlisted());
  }

  /** What is kept only by accident. */
  public static Json totals(Retention retention) {
    return new Json()
        .put("objects", retention.accidentalObjects())
        .put("bytes", retention.accidentalBytes());
  }

  private static Json toJson(Retention.Accident accident) {
    return new Json()
        .put("cause", accident.cause().id())
        .put("source", accident.source().id())
        .put("address", Quantity.hex(accident.address()))
        .put("place", accident.place())
        .put("written", RunJson.stack(Ending.calls(accident.written())))
        .put("holds", toJson(accident.target()))
        .put("objects", accident.objects())
        .put("bytes", accident.bytes())
        .put("objectsAlone", accident.alone());
  }

  private static Json toJson(Retention.Survivor survivor) {
    return toJson(survivor.path().get(survivor.path().size() - 1))
        .put("accidental", survivor.accidental())
        .put("root", survivor.root())
        .put("pathLength", survivor.length())
        .put("path", survivor.path().stream().map(RetentionReport::toJson).toList());
  }

  private static Json toJson(Retention.Thing thing) {
    return new Json()
        .put("address", Quantity.hex(thing.address()))
        .put("type", thing.type())
        .put("made", thing.made());
  }

  private static String describe(Retention.Thing thing) {
    return thing.type()
        + " "
        + Quantity.hex(thing.address())
        + ", made at "
        + Diagnostic.printable(thing.made());
  }
}
