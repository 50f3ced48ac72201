package org.rootscan.tools.report;

import java.util.List;
import org.rootscan.gc.event.Statistics;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;

/** What {@code run --stats} prints. */
public final class StatisticsReport {
  private StatisticsReport() {}

  public static String render(long instructions, Statistics stats, Style style) {
    Table figures = new Table("lr").row("instructions", Table.count(instructions));
    stats.figures().forEach((name, value) -> figures.row(name, Table.count(value)));
    Table roots = new Table("lrr").heading(style, List.of("roots", "words", "pointers"));
    stats
        .roots()
        .forEach(
            (source, found) -> {
              if (found.words() > 0) {
                roots.row(source.id(), Table.count(found.words()), Table.count(found.pointers()));
              }
            });
    return figures.render() + (stats.get("collections") == 0 ? "" : "\n" + roots.render());
  }
}
