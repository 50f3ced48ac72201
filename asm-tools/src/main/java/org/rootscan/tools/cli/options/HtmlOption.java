package org.rootscan.tools.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import picocli.CommandLine.Option;

/** {@code --html}. */
public final class HtmlOption {
  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a self-contained HTML report with pictures.")
  @Nullable String file;

  private @Nullable OutputFile output;

  public boolean isWanted() {
    return file != null;
  }

  /** Refuses now, and not after a long run, a path that the report could not be written to. */
  public void prepare(List<String> files, List<Assembler.Result> builds) {
    if (file != null) {
      Set<String> inputs = new HashSet<>(files);
      builds.forEach(build -> inputs.addAll(build.sources().keySet()));
      output = new OutputFile(file, OutputKind.REPORT, inputs);
    }
  }

  public void requireApartFrom(OutputFile other) {
    if (output != null) {
      output.requireApartFrom(other);
    }
  }

  public void write(String report) {
    requireNonNull(output).write(report.getBytes(UTF_8));
  }
}
