package org.rootscan.tools.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.page.RunsPage;
import org.rootscan.tools.page.Subject;
import org.rootscan.tools.report.Table;
import org.rootscan.tools.run.Program;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --html} and {@code --collection}, for the commands that draw runs. */
final class RunsPageOptions {
  @Mixin PageOption html = new PageOption();

  @Option(
      names = "--collection",
      paramLabel = "N",
      description = "With --html: record this collection, from 1, and show it first.")
  @Nullable Long collection;

  void prepare(List<String> files, List<Assembler.Result> builds) {
    if (collection != null && (!html.isWanted() || collection < 1)) {
      throw new UsageException(
          html.isWanted()
              ? "--collection counts from 1"
              : "--collection chooses what --html FILE shows; give that too");
    }
    html.prepare(files, builds);
  }

  /** Replays the runs and writes their page. */
  void write(String command, Program program, List<Subject> subjects, Invocation invocation) {
    long most =
        subjects.stream()
            .mapToLong(subject -> subject.result().stats().get("collections"))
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
        RunsPage.render(
            command,
            program.name(),
            subjects,
            first > most ? 0 : first,
            invocation.progress()::doing));
  }
}
