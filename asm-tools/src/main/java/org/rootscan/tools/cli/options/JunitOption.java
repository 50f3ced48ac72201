package org.rootscan.tools.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.format.JunitXml;
import picocli.CommandLine.Option;

/** {@code --junit}. */
public final class JunitOption {
  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  @Nullable String file;

  private @Nullable OutputFile output;

  /** Refuses now, and not after a long run, a path that the results could not be written to. */
  public void prepare(Collection<String> inputs) {
    output = file == null ? null : new OutputFile(file, OutputKind.JUNIT, inputs);
  }

  @Nullable OutputFile output() {
    return output;
  }

  public void write(List<JunitXml.Case> cases) {
    if (output != null) {
      output.write(JunitXml.render(cases).getBytes(UTF_8));
    }
  }
}
