package org.rootscan.tools.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Examples;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.ImageException;

/**
 * Runs test programs.
 *
 * <p>A case that names machines or collectors runs on those, since it is about them. Any other runs
 * on the ones given here.
 */
public record TestRunner(
    List<MachineSpec> machines,
    List<CollectorSpec> collectors,
    EngineChoice engine,
    long maxSteps,
    BuildSettings settings,
    Sandbox sandbox) {
  /** A runner whose programs see nothing of the host. */
  public TestRunner(
      List<MachineSpec> machines,
      List<CollectorSpec> collectors,
      EngineChoice engine,
      long maxSteps,
      BuildSettings settings) {
    this(machines, collectors, engine, maxSteps, settings, Sandbox.CLOSED);
  }

  /** Runs every case of a file or an example. */
  public List<TestRun> run(String name) {
    try {
      SourceFile file =
          name.startsWith(Examples.PREFIX)
              ? Examples.source(name)
              : SourceDecoder.read(InputFiles.path(name), name);
      return run(file, TestComments.read(file));
    } catch (SourceException e) {
      return List.of(
          new TestRun(
              name,
              new TestCase(1, "", "", List.of()),
              "",
              "",
              String.valueOf(e.getMessage()).lines().toList(),
              null));
    }
  }

  public List<TestRun> run(SourceFile file, List<TestCase> cases) {
    List<TestRun> testRuns = new ArrayList<>();
    for (TestCase test : cases) {
      try {
        run(file, test, testRuns);
      } catch (UsageException | ImageException e) {
        testRuns.add(
            new TestRun(file.name(), test, "", "", List.of(String.valueOf(e.getMessage())), null));
      }
    }
    return testRuns;
  }

  private void run(SourceFile file, TestCase test, List<TestRun> testRuns) {
    CaseOptions options = CaseOptions.parse(test.options());
    List<CollectorSpec> chosen =
        options.collectors.isEmpty()
            ? collectors
            : options.collectors.stream().map(Collectors::parse).toList();
    Program program =
        Program.of(
            sources(file, options),
            settings
                .keepingWhole(CollectorSpec.functionsOf(chosen))
                .defining(options.defines)
                .optimising(
                    Objects.requireNonNullElse(options.optimisation, settings.optimisation())));
    List<String> arguments =
        Stream.concat(Stream.of(file.name()), options.arguments.stream()).toList();
    ExpectationMatcher matcher = new ExpectationMatcher(test);
    if (test.expects(Expectation.Kind.FINDING)) {
      List<Setup> setups =
          Setup.each(
              program.fitting(machinesFor(options)),
              options.collectors.isEmpty() && chosen.get(0).own() == null
                  ? Check.DEFAULT_COLLECTORS.stream().map(Collectors::parse).toList()
                  : chosen,
              (machine, collector) ->
                  new Setup(machine, collector, engine, maxSteps, arguments, sandbox));
      if (!setups.isEmpty()) {
        Check check =
            Check.of(
                setups,
                program::build,
                () -> new ByteArrayInputStream(test.input().getBytes(UTF_8)),
                activity -> {});
        testRuns.add(new TestRun(file.name(), test, "", "", matcher.ofCheck(check), null));
      }
      if (test.expectsOnly(Expectation.Kind.FINDING)) {
        return;
      }
    }
    for (MachineSpec machine : program.fitting(machinesFor(options))) {
      try {
        Assembler.Result build = program.build(machine);
        for (CollectorSpec collector : chosen) {
          Setup setup =
              new Setup(
                  machine,
                  options.stress ? collector.with("stress=on") : collector,
                  engine,
                  maxSteps,
                  arguments,
                  sandbox);
          RunResult run =
              setup.run(
                  build, new ByteArrayInputStream(test.input().getBytes(UTF_8)), process -> {});
          testRuns.add(
              new TestRun(
                  file.name(), test, machine.name(), collector.name(), matcher.ofRun(run), run));
        }
      } catch (SourceException e) {
        testRuns.add(
            new TestRun(
                file.name(),
                test,
                machine.name(),
                chosen.get(0).name(),
                matcher.ofBuildErrors(String.valueOf(e.getMessage())),
                null));
      }
    }
  }

  /** A case's own machines, less those whose preset was not asked for. */
  private List<MachineSpec> machinesFor(CaseOptions options) {
    if (options.machines.isEmpty()) {
      return machines;
    }
    List<String> presets =
        machines.stream().map(machine -> Settings.nameOf(machine.name())).toList();
    return options.machines.stream()
        .map(Machines::parse)
        .filter(machine -> presets.contains(Settings.nameOf(machine.name())))
        .toList();
  }

  private static List<SourceFile> sources(SourceFile file, CaseOptions options) {
    List<SourceFile> sources = new ArrayList<>(List.of(file));
    for (String name : options.files) {
      Path path = InputFiles.path(file.name()).resolveSibling(InputFiles.path(name));
      sources.add(SourceDecoder.read(path, path.toString()));
    }
    return sources;
  }
}
