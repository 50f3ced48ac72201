package org.rootscan.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.JunitOption;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Examples;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.testing.TestReport;
import org.rootscan.tools.testing.TestRunner;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rootscan test}. */
@Command(
    name = "test",
    description = "Run programs against the expectations in their comments, on every machine.",
    footer = "  rootscan test example:hidden-roots my-tests/")
final class TestCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A test program, a folder of them, or example:NAME.")
  List<String> paths = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();
  @Mixin JunitOption junit = new JunitOption();

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    TestRunner runner =
        new TestRunner(
            options.machines(null, Machines.names()),
            options.collectors(),
            EngineChoice.parse(options.engine()),
            options.maxSteps(Setup.DEFAULT_MAX_STEPS),
            building.settings(),
            options.sandbox());
    TestReport report = new TestReport(terminal.style());
    List<String> names = paths.stream().flatMap(path -> expand(path).stream()).toList();
    junit.prepare(names);
    for (String name : names) {
      invocation.progress().doing("testing " + name);
      String lines = report.add(name, runner.run(name));
      terminal.print(options.json() ? "" : lines);
    }
    if (report.isEmpty()) {
      throw new UsageException(
          "there is nothing to test; "
              + (options.namesMachines()
                  ? "-m leaves out the cases that name other machines, and "
                  : "")
              + "a test program has a comment such as '; expect output: hello'");
    }
    terminal.print(options.json() ? report.toJson().render() : report.summary());
    junit.write(report.toCases());
    return report.hasFailures() ? ExitCode.FOUND_PROBLEMS : ExitCode.OK;
  }

  private static List<String> expand(String argument) {
    if (argument.startsWith(Examples.PREFIX) || !Files.isDirectory(InputFiles.path(argument))) {
      return List.of(argument);
    }
    try (Stream<Path> files = Files.walk(InputFiles.path(argument).resolve("."))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file.normalize().toString())
          .filter(
              name ->
                  Compilation.EXTENSIONS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + argument + ": " + InputFiles.reason(e));
    }
  }
}
