package org.rootscan.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.tools.report.Catalogue;

/** The manual's tables that are made from what {@code rootscan list} prints. */
final class ReferenceTables {
  private static final Pattern TABLE =
      Pattern.compile("(?ms)^<!-- table: (\\S+) -->$.*?^<!-- end -->$");

  private final List<Catalogue.Sheet> sheets =
      Catalogue.TOPICS.stream().flatMap(topic -> Catalogue.sheets(topic).stream()).toList();

  static String marker(String id) {
    return "<!-- table: " + id + " -->";
  }

  List<String> ids() {
    return sheets.stream().map(Catalogue.Sheet::id).distinct().toList();
  }

  /** A page's text with each marked table as the code now has it. */
  String refresh(String text) {
    assertThat(TABLE.matcher(text).results().count())
        .as("tables that are closed by <!-- end -->")
        .isEqualTo(text.lines().filter(line -> line.startsWith("<!-- table:")).count());
    return TABLE.matcher(text).replaceAll(table -> Matcher.quoteReplacement(block(table.group(1))));
  }

  /** Sheets that share an id each get a heading. */
  private String block(String id) {
    assertThat(ids()).as("the ids of tables").contains(id);
    List<Catalogue.Sheet> chosen = sheets.stream().filter(sheet -> sheet.id().equals(id)).toList();
    return chosen.stream()
        .map(sheet -> (chosen.size() > 1 ? "### " + sheet.title() + "\n\n" : "") + markdown(sheet))
        .collect(joining("\n", marker(id) + "\n\n", "\n<!-- end -->"));
  }

  private static String markdown(Catalogue.Sheet sheet) {
    StringBuilder out = new StringBuilder("| " + String.join(" | ", sheet.columns()) + " |\n");
    out.append("|---".repeat(sheet.columns().size())).append("|\n");
    for (List<String> row : sheet.rows()) {
      out.append("| `").append(row.get(0).replace("|", "\\|")).append("` |");
      for (String cell : row.subList(1, row.size())) {
        out.append(' ').append(cell.replaceAll("[|*`\\\\]|<(?=[\\w/])", "\\\\$0")).append(" |");
      }
      out.append('\n');
    }
    return out.toString();
  }
}
