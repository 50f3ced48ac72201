package org.rootscan.tools.cli;

import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.run.Examples;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rootscan show}. */
@Command(
    name = "show",
    description = "Print an example's source, ready to save and edit.",
    footer = "  rootscan show example:hidden-roots > mine.s")
final class ShowCommand extends Subcommand {
  @Parameters(paramLabel = "example:NAME", description = "See: list examples.")
  String example = "";

  @Override
  int run(Invocation invocation) {
    invocation.terminal().print(Examples.source(example).text());
    return ExitCode.OK;
  }
}
