package org.rootscan.tools.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What may follow {@code case:}. */
final class CaseOptions {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\h\"]+");

  @Option(names = {"-m", "--machine"})
  List<String> machines = new ArrayList<>();

  @Option(names = "--gc")
  List<String> collectors = new ArrayList<>();

  @Option(names = "-D")
  List<String> defines = new ArrayList<>();

  @Option(names = "-O")
  @Nullable Integer optimisation;

  @Option(names = "--stress")
  boolean stress;

  /** More files to link, named from the test program's folder. */
  @Parameters List<String> files = new ArrayList<>();

  List<String> arguments = List.of();

  static CaseOptions parse(String text) {
    List<String> words =
        WORD.matcher(text)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group())
            .toList();
    int dashes = words.contains("--") ? words.indexOf("--") : words.size();
    CaseOptions options = new CaseOptions();
    try {
      new CommandLine(options)
          .setExpandAtFiles(false)
          .parseArgs(words.subList(0, dashes).toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(
          e.getMessage()
              + "; a case takes -m, --gc, -D, -O, --stress, files, and arguments after --");
    }
    options.arguments = words.subList(Math.min(dashes + 1, words.size()), words.size());
    return options;
  }
}
