package org.rootscan.tests;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.tools.cli.Main;
import org.rootscan.tools.report.Catalogue;
import org.rootscan.tools.run.Examples;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's generated tables: those of {@code rootscan list}, the options and the examples. */
final class ReferenceTables {
  private static final Pattern TABLE =
      Pattern.compile("(?ms)^<!-- table: (\\S+) -->$.*?^<!-- end -->$");

  private final List<Catalogue.Sheet> sheets =
      Stream.of(listed(), examples(), List.of(options())).flatMap(List::stream).toList();

  static String marker(String id) {
    return "<!-- table: " + id + " -->";
  }

  List<String> ids() {
    return sheets.stream().map(Catalogue.Sheet::id).distinct().toList();
  }

  /** A document's text with each marked table as the code now has it. */
  String refresh(String text) {
    assertThat(TABLE.matcher(text).results().count())
        .as("tables that are closed by <!-- end -->")
        .isEqualTo(text.lines().filter(line -> line.startsWith("<!-- table:")).count());
    return TABLE.matcher(text).replaceAll(table -> Matcher.quoteReplacement(block(table.group(1))));
  }

  /** What {@code list} prints, less its examples, which have a row for each language. */
  private static List<Catalogue.Sheet> listed() {
    return Catalogue.TOPICS.stream()
        .filter(topic -> !topic.equals("examples"))
        .flatMap(topic -> Catalogue.sheets(topic).stream())
        .toList();
  }

  /** A table for each folder. */
  private static List<Catalogue.Sheet> examples() {
    List<ExampleFile> all = ExampleFile.all();
    return all.stream()
        .map(ExampleFile::folder)
        .distinct()
        .map(
            folder ->
                new Catalogue.Sheet(
                    "examples", folder, List.of("name", "in", "shows"), exampleRows(all, folder)))
        .toList();
  }

  private static List<List<String>> exampleRows(List<ExampleFile> all, String folder) {
    return all.stream()
        .filter(example -> example.folder().equals(folder))
        .collect(groupingBy(ExampleFile::stem, TreeMap::new, toList()))
        .values()
        .stream()
        .map(ReferenceTables::exampleRow)
        .toList();
  }

  /** One row for all the versions of an example, of which any in assembly is first. */
  private static List<String> exampleRow(List<ExampleFile> versions) {
    return List.of(
        versions.get(0).name(),
        versions.stream().map(version -> version.isC() ? "C" : "assembly").collect(joining(", ")),
        versions.stream()
            .map(version -> Examples.summary(version.name()))
            .distinct()
            .collect(joining(" In C: ")));
  }

  /** Each option, by its shortest name, with the commands that take it. */
  private static Catalogue.Sheet options() {
    Map<String, List<String>> commands = new LinkedHashMap<>();
    for (String command : Main.COMMANDS) {
      for (OptionSpec option : Main.specOf(command).options()) {
        if (!option.usageHelp()) {
          commands.computeIfAbsent(option.shortestName(), name -> new ArrayList<>()).add(command);
        }
      }
    }
    // Options that the same commands take share a row.
    Map<List<String>, List<String>> options =
        commands.keySet().stream().collect(groupingBy(commands::get, LinkedHashMap::new, toList()));
    return new Catalogue.Sheet(
        "options",
        "Options",
        List.of("options", "commands"),
        options.entrySet().stream()
            .map(
                row ->
                    List.of(String.join("`, `", row.getValue()), String.join(", ", row.getKey())))
            .toList());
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
