package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.testing.TestCase;
import org.rootscan.tools.testing.TestComments;
import org.rootscan.tools.testing.TestReport;
import org.rootscan.tools.testing.TestRun;
import org.rootscan.tools.testing.TestRunner;
import org.rootscan.vm.config.Machines;

/** Every test program in the repository, the examples included. */
final class Suite {
  static final Path PROGRAMS = Cli.ROOT.resolve("tests/programs");
  static final Path EXAMPLES = Cli.ROOT.resolve("isa-docs/examples");

  private static final String SMALL_18 = "ruby18,verify=on,heap-min-slots=300,free-min=30";
  private static final String SMALL_31 = "ruby31,verify=on,heap-init-slots=1,heap-free-slots=50";

  /**
   * Every collector, verified, in each of its ways of working. Heaps are small, so that collections
   * are many.
   */
  static final List<String> COLLECTORS =
      List.of(
          "ruby18,verify=on",
          SMALL_18 + ",stress=on,mark-stack=4,level-max=3",
          SMALL_31,
          SMALL_31 + ",generations=off,compact=auto",
          SMALL_31 + ",incremental=off,lazy-sweep=off",
          SMALL_31 + ",stress=on,compact=all",
          SMALL_31 + ",stress=on,stress-mode=1",
          SMALL_31 + ",stress=on,stress-mode=2",
          "copying,verify=on,heap-min-slots=300",
          "copying,verify=on,stress=on,page-slots=1",
          "refcount,verify=on,zct-limit=20,heap-min-slots=300",
          "refcount,verify=on,stress=on,stress-mode=1",
          SMALL_18.replace("ruby18", "newlist"),
          SMALL_18.replace("ruby18", "newlist") + ",stress=on,stress-mode=1",
          "handles,verify=on,heap-min-slots=300",
          "handles,verify=on,stress=on");

  private Suite() {}

  /** The assembly programs. */
  static List<Path> all() {
    return endingIn(".s");
  }

  static List<Path> endingIn(String suffix) {
    return Stream.of(PROGRAMS, EXAMPLES).flatMap(folder -> in(folder, suffix).stream()).toList();
  }

  static List<Path> in(Path folder) {
    return in(folder, ".s");
  }

  static List<Path> in(Path folder, String suffix) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<TestCase> cases(Path file) {
    return TestComments.read(SourceDecoder.read(file, file.toString()));
  }

  /** A program as one of its cases defines it. */
  static Program program(Path file, TestCase test) {
    return program(
        file,
        Pattern.compile("-D (\\S+)")
            .matcher(test.options())
            .results()
            .map(define -> define.group(1))
            .toArray(String[]::new));
  }

  /** Runs some of a program's cases on all six machines, and fails unless all pass. */
  static List<TestRun> pass(
      Path file, Predicate<TestCase> wanted, EngineChoice engine, String... collectors) {
    return pass(file, wanted, engine, Machines.names(), collectors);
  }

  static List<TestRun> pass(
      Path file,
      Predicate<TestCase> wanted,
      EngineChoice engine,
      List<String> machines,
      String... collectors) {
    assertThat(cases(file)).isNotEmpty();
    TestRunner runner =
        new TestRunner(
            machines.stream().map(Machines::parse).toList(),
            Stream.of(collectors).map(Collectors::parse).toList(),
            engine,
            Setup.DEFAULT_MAX_STEPS,
            BuildSettings.DEFAULT);
    List<TestRun> testRuns =
        runner.run(
            SourceDecoder.read(file, file.toString()),
            cases(file).stream().filter(wanted).toList());
    TestReport report = new TestReport(Style.PLAIN);
    String text = report.add(file.toString(), testRuns);
    assertThat(report.hasFailures()).as(text).isFalse();
    return testRuns;
  }

  static Program program(Path file, String... defines) {
    return Program.load(List.of(file.toString()), BuildSettings.DEFAULT.defining(List.of(defines)));
  }

  static Program program(String source, String... defines) {
    return Program.of(
        List.of(new SourceFile("test.s", source, PROGRAMS)),
        BuildSettings.DEFAULT.defining(List.of(defines)));
  }

  static RunResult run(
      Program program, String machine, String collector, EngineChoice engine, long maxSteps) {
    Setup setup =
        new Setup(
            Machines.parse(machine),
            Collectors.parse(collector),
            engine,
            maxSteps,
            List.of("test"));
    return setup.run(program.build(setup.machine()), InputStream.nullInputStream(), process -> {});
  }

  static RunResult run(Program program, String machine, String collector) {
    return run(program, machine, collector, EngineChoice.AUTO, Setup.DEFAULT_MAX_STEPS);
  }
}
