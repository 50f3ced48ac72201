package org.rootscan.tools.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.report.Baseline;
import org.rootscan.tools.report.CheckReport;
import org.rootscan.tools.report.Fingerprints;
import org.rootscan.tools.report.Sarif;
import org.rootscan.tools.run.Check;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that fit a check into continuous integration. */
public final class CiOptions {
  @Option(
      names = "--sarif",
      paramLabel = "FILE",
      description = "Also write the findings as SARIF 2.1.0.")
  @Nullable String sarifFile;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Accept the findings that this file lists.")
  @Nullable String baselineFile;

  @Option(names = "--update-baseline", description = "Write that file from this check's findings.")
  boolean updatesBaseline;

  @Mixin JunitOption junit = new JunitOption();

  private Fingerprints fingerprints = new Fingerprints(List.of());
  private Set<String> accepted = Set.of();
  private @Nullable OutputFile sarif;
  private @Nullable OutputFile newBaseline;

  /** Refuses now, and not after a long run, whatever is wrong with the files. */
  public void prepare(List<String> files, List<Assembler.Result> builds, HtmlOption html) {
    Set<String> inputs = new HashSet<>(files);
    builds.forEach(build -> inputs.addAll(build.sources().keySet()));
    fingerprints = new Fingerprints(builds);
    if (baselineFile == null && updatesBaseline) {
      throw new UsageException("--update-baseline needs --baseline FILE");
    } else if (baselineFile != null && updatesBaseline) {
      newBaseline = new OutputFile(baselineFile, OutputKind.BASELINE, Set.copyOf(inputs));
    } else if (baselineFile != null) {
      accepted = Baseline.read(baselineFile);
      inputs.add(baselineFile);
    }
    sarif = sarifFile == null ? null : new OutputFile(sarifFile, OutputKind.SARIF, inputs);
    junit.prepare(inputs);
    List<OutputFile> outputs =
        Stream.of(sarif, junit.output(), newBaseline).filter(Objects::nonNull).toList();
    for (int i = 0; i < outputs.size(); i++) {
      html.requireApartFrom(outputs.get(i));
      outputs.subList(0, i).forEach(outputs.get(i)::requireApartFrom);
    }
  }

  /**
   * The check without what the baseline accepts. One that is incomplete may have missed findings,
   * and so writes no baseline.
   */
  public Check accept(Check check) {
    if (newBaseline != null && check.stopped() == null) {
      newBaseline.write(Baseline.render(check, fingerprints).getBytes(UTF_8));
      return check.accepting(finding -> true);
    }
    return check.accepting(finding -> accepted.contains(fingerprints.of(finding)));
  }

  public void write(String program, Check check, CheckReport report, String version) {
    if (sarif != null) {
      sarif.write(Sarif.render(check, report, fingerprints, version).getBytes(UTF_8));
    }
    junit.write(report.toCases(program));
  }
}
