package org.rootscan.tools.report;

import java.util.List;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Quantity;

/** A scan of the machine as text, a word to a line. Runs of words that mean nothing are folded. */
public final class StackReport {
  private static final int SHORTEST_FOLD = 4;

  private StackReport() {}

  public static String render(ScanSnapshot snapshot, Style style) {
    Table table =
        new Table("lllll").heading(style, List.of("word", "value", "frame", "name", "verdict"));
    List<ScanSnapshot.Row> rows = snapshot.rows();
    for (int i = 0; i < rows.size(); ) {
      ScanSnapshot.Row row = rows.get(i);
      if (i == 0 || row.area() != rows.get(i - 1).area()) {
        table.row(style.strong(row.area().id()));
      }
      int end = i;
      while (end < rows.size()
          && isFoldable(rows.get(end))
          && rows.get(end).area() == row.area()
          && rows.get(end).frame() == row.frame()) {
        end++;
      }
      boolean folds = end - i >= SHORTEST_FOLD;
      table.row(
          "  " + (row.address() == 0 ? row.register() : Quantity.hex(row.address())),
          folds ? "..." : Quantity.hex(row.value()),
          frameOf(snapshot, row),
          folds ? "" : Diagnostic.printable(row.name().isEmpty() ? row.register() : row.name()),
          folds ? Table.count(end - i, "word") + " that are no pointers" : verdict(row, style));
      i = folds ? end : i + 1;
    }
    return table.render()
        + (snapshot.leftOut() == 0
            ? ""
            : "... and " + Table.count(snapshot.leftOut(), "word") + " further out\n");
  }

  private static boolean isFoldable(ScanSnapshot.Row row) {
    return row.target() == null && row.verdict().compareTo(ScanSnapshot.Verdict.NOT_A_POINTER) <= 0;
  }

  private static String frameOf(ScanSnapshot snapshot, ScanSnapshot.Row row) {
    return snapshot.frames().stream()
        .filter(call -> call.depth() == row.frame())
        .map(call -> Diagnostic.printable(call.title()))
        .findFirst()
        .orElse("");
  }

  private static String verdict(ScanSnapshot.Row row, Style style) {
    String verdict = row.verdict().id().replace('-', ' ');
    ScanSnapshot.Target target = row.target();
    if (target == null) {
      return verdict
          + (row.tag().isEmpty() || row.verdict() == ScanSnapshot.Verdict.UNREAD
              ? ""
              : ": " + row.tag());
    }
    return (row.verdict() == ScanSnapshot.Verdict.REAL_ROOT
            ? style.strong(verdict)
            : style.bad(verdict) + " (" + row.tag() + ")")
        + ": "
        + target.type()
        + " made at "
        + Diagnostic.printable(target.made());
  }
}
