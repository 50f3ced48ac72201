package org.rootscan.tools.report;

import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Frame;

/**
 * A file of findings that are known and accepted. Each is a line that starts with its fingerprint;
 * the rest of the line is for people.
 */
public final class Baseline {
  private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{16})(\\s.*)?");

  private Baseline() {}

  /** The fingerprints in a file. */
  public static Set<String> read(String name) {
    if (!Files.exists(InputFiles.path(name))) {
      throw new UsageException(
          "there is no baseline "
              + name
              + "; add --update-baseline to make it from this check's findings");
    }
    Set<String> fingerprints = new HashSet<>();
    List<String> lines =
        SourceDecoder.read(InputFiles.path(name), name).text().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher entry = ENTRY.matcher(lines.get(i));
      if (entry.matches()) {
        fingerprints.add(entry.group(1));
      } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
        throw new UsageException(
            name
                + ":"
                + (i + 1)
                + " is no line of a baseline, which starts with 16 hexadecimal digits or with #");
      }
    }
    return fingerprints;
  }

  /** Sorted, and with no line numbers, so that it changes only when the findings do. */
  public static String render(Check check, Fingerprints fingerprints) {
    return OutputKind.BASELINE_HEADING
        + "\n"
        + check.findings().stream()
            .map(Check.Merged::finding)
            .map(
                finding -> {
                  Frame own = finding.events().get(0).own();
                  return fingerprints.of(finding)
                      + " "
                      + finding.kind().id()
                      + " "
                      + finding.cause().id()
                      + (own == null ? "" : " in " + Diagnostic.printable(own.function()))
                      + "\n";
                })
            .sorted()
            .distinct()
            .collect(Collectors.joining());
  }
}
