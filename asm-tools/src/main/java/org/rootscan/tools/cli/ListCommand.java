package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.report.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan list}. */
@Command(
    name = "list",
    description = "List what there is, with every key and its default.",
    footer = "  rootscan list collectors")
final class ListCommand extends Subcommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "TOPIC",
      description =
          "machines, collectors, examples, instructions or functions. Default: the first three.")
  List<String> topics = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Override
  int run(Invocation invocation) {
    List<String> chosen = topics.isEmpty() ? Catalogue.TOPICS.subList(0, 3) : topics;
    List<Catalogue.Sheet> sheets =
        chosen.stream().distinct().flatMap(topic -> Catalogue.sheets(topic).stream()).toList();
    Terminal terminal = invocation.terminal();
    if (json) {
      Map<String, List<Json>> members = new LinkedHashMap<>();
      sheets.forEach(
          sheet ->
              members
                  .computeIfAbsent(sheet.id(), unused -> new ArrayList<>())
                  .addAll(sheet.toJson()));
      terminal.print(new Json().putAll(members).render());
    } else {
      terminal.print(
          String.join("\n", sheets.stream().map(sheet -> sheet.render(terminal.style())).toList()));
    }
    return ExitCode.OK;
  }
}
