package org.rootscan.tools.cli.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.html.RepeatableRun;
import org.rootscan.tools.html.RunsHtml;
import org.rootscan.tools.run.Program;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --html} and {@code --collection}, for the commands that draw runs. */
public final class RunsHtmlOptions {
  @Mixin HtmlOption html = new HtmlOption();

  @Option(
      names = "--collection",
      paramLabel = "N",
      description = "With --html: record this collection, from 1, and show it first.")
  @Nullable Long collection;

  public boolean isWanted() {
    return html.isWanted();
  }

  public void prepare(List<String> files, List<Assembler.Result> builds) {
    if (collection != null && (!html.isWanted() || collection < 1)) {
      throw new UsageException(
          html.isWanted()
              ? "--collection counts from 1"
              : "--collection chooses what --html FILE shows; give that too");
    }
    html.prepare(files, builds);
  }

  /** Refuses another output of the command if it is the report's file. */
  public void requireApartFrom(OutputFile other) {
    html.requireApartFrom(other);
  }

  /** Replays the runs and writes their report. */
  public void write(
      String command, Program program, List<RepeatableRun> repeatables, Invocation invocation) {
    long most =
        repeatables.stream()
            .mapToLong(repeatable -> repeatable.result().stats().get("collections"))
            .max()
            .orElse(0);
    long first = collection == null ? 0 : collection;
    if (first > most) {
      invocation
          .terminal()
          .printError(
              "note: there is no collection "
                  + first
                  + " to show; the program has "
                  + Table.count(most, "collection")
                  + "\n");
    }
    html.write(
        RunsHtml.render(
            command,
            program.name(),
            repeatables,
            first > most ? 0 : first,
            invocation.progress()::doing));
  }
}
