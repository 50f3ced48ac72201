package org.rootscan.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows one document as its reader would: saves its files and runs its commands, in order. */
final class Transcripts {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:<!-- file: (\\S+) -->\n+)?```(\\w*)\n(.*?)^```$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");
  private static final String PROMPT = "$ ./rootscan ";
  private static final String ANY_LINES = "...";

  private static final Pattern USES_C = Pattern.compile("(?m)^\\$ .*\\.c\\b");

  private final Path folder;
  private boolean skipped;

  /** The folder stands for the reader's current one. */
  Transcripts(Path folder) {
    this.folder = folder;
  }

  /**
   * A document's text with what each command now prints: stdout, then stderr. Abridged output
   * cannot be written afresh, so it is checked here and kept.
   */
  String refresh(String text) throws IOException {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      if (block.group(1) != null) {
        Files.writeString(folder.resolve(block.group(1)), block.group(3));
      } else if ((USES_C.matcher(block.group(3)).find() && !Shell.hasTool("clang"))
          || (block.group(3).contains(PROMPT + "gem")
              && !(Shell.hasTool("clang") && Shell.hasTool("ruby")))) {
        skipped |= block.group(2).equals("console");
      } else if (block.group(2).equals("console")) {
        out.append(text, copied, block.start(3));
        for (String exchange : block.group(3).split("(?m)^(?=\\$ )", -1)) {
          out.append(replay(exchange));
        }
        copied = block.end(3);
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  /**
   * Whether a block was left as it stood, because it uses C and there is no clang, or needs Ruby.
   */
  boolean skippedC() {
    return skipped;
  }

  private String replay(String exchange) {
    assertThat(exchange).as("a command in a console block").startsWith(PROMPT);
    List<String> lines = exchange.lines().toList();
    String command = lines.get(0);
    List<String> shown = lines.subList(1, lines.size());
    Cli result = Cli.run(arguments(command.substring(PROMPT.length())).toArray());
    String printed =
        (result.out() + result.err())
            .replace(folder + File.separator, "")
            .replaceAll("under Ruby \\d+\\.\\d+\\.\\d+", "under Ruby 3.1.2")
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(joining());
    if (!shown.contains(ANY_LINES)) {
      return command + "\n" + printed;
    }
    assertThat(printed).as(command).matches(pattern(shown));
    return exchange;
  }

  private static String pattern(List<String> shown) {
    return shown.stream()
        .map(line -> line.equals(ANY_LINES) ? "(?sm:.*?(?:^|\\z))" : Pattern.quote(line + "\n"))
        .collect(joining());
  }

  /** Names of saved files, and of files to be written, become paths in the folder. */
  private List<String> arguments(String line) {
    List<String> words = new ArrayList<>();
    String previous = "";
    Matcher match = WORD.matcher(line);
    while (match.find()) {
      String word = match.group(match.group(1) != null ? 1 : match.group(2) != null ? 2 : 0);
      File file = new File(folder.toFile(), word);
      words.add(previous.equals("-o") || file.isFile() ? file.toString() : word);
      previous = word;
    }
    return words;
  }
}
