package org.rootscan.tools.cli;

import java.util.List;
import org.rootscan.tools.cli.io.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command. Picocli fills in its options, and then it is run. */
@Command(
    sortOptions = false,
    usageHelpWidth = 100,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%n",
    footerHeading = "%nExample:%n",
    abbreviateSynopsis = true)
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Show this help.")
  boolean help;

  /** Lets a command read its words by itself, in place of picocli. */
  boolean takesAsTheyAre(List<String> words) {
    return false;
  }

  /** Returns the exit code. */
  abstract int run(Invocation invocation);
}
