package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.testing.Expectation;
import org.rootscan.tools.testing.TestCase;
import org.rootscan.tools.testing.TestReport;
import org.rootscan.tools.testing.TestRun;
import org.rootscan.tools.testing.TestRunner;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

/**
 * Every C program in the repository. Machines and compilers take turns, unless {@code
 * -DeveryMachine=true} asks for every machine with every compiler.
 */
class CProgramsTest {
  private static final boolean EVERYTHING = Boolean.getBoolean("everyMachine");
  private static final List<String> COMPILERS = List.of("clang", "clang-23");
  private static final Pattern LEVEL = Pattern.compile("(^| )-O");
  private static final Pattern OWN_MACHINE = Pattern.compile("(?:^| )-m ([\\w-]+)");

  /** Findings that only some machines can show, each with one that does. */
  private static final Map<String, String> SHOWN_ON =
      Map.of(
          "use-after-free unflushed-window", "sparc",
          "use-after-free unscanned-backing-store", "ia64",
          "false-retention integer", "x86");

  static List<Path> programs() {
    return Suite.endingIn(".c");
  }

  static Stream<Arguments> programsAndCompilers() {
    List<Path> programs = programs();
    return IntStream.range(0, programs.size())
        .boxed()
        .flatMap(
            turn ->
                (EVERYTHING ? COMPILERS : List.of(COMPILERS.get(turn % COMPILERS.size())))
                    .stream().map(clang -> Arguments.of(programs.get(turn), clang, turn)));
  }

  static List<Path> examplesForRealRuby() {
    return Suite.in(Suite.EXAMPLES, ".c").stream()
        .filter(file -> Suite.cases(file).get(0).expects(Expectation.Kind.OUTPUT))
        .filter(file -> source(file).text().contains("ruby_init"))
        .filter(file -> !Pattern.compile("\\brs_").matcher(source(file).text()).find())
        .toList();
  }

  /** A case that names no level and expects nothing to go wrong must hold at every level. */
  @ParameterizedTest
  @MethodSource("programsAndCompilers")
  void casesPassAndCorrectOnesAreCleanAtEveryLevel(Path file, String clang, int firstTurn) {
    Shell.requireTools(clang);
    assertThat(Suite.cases(file)).isNotEmpty();
    List<Runnable> attempts = new ArrayList<>();
    for (TestCase test : Suite.cases(file)) {
      boolean correct =
          Stream.of(Expectation.Kind.FAULT, Expectation.Kind.ERROR, Expectation.Kind.FINDING)
              .noneMatch(test::expects);
      List<TestCase> cases = correct ? List.of(test, checked(test)) : List.of(test);
      for (int level :
          correct && !LEVEL.matcher(test.options()).find() ? List.of(0, 1, 2) : List.of(2)) {
        List<MachineSpec> machines = machines(test, firstTurn + attempts.size());
        attempts.add(
            () ->
                pass(file, cases, machines, new BuildSettings(List.of(), List.of(), level, clang)));
      }
    }
    attempts.parallelStream().forEach(Runnable::run);
  }

  private static void pass(
      Path file, List<TestCase> cases, List<MachineSpec> machines, BuildSettings settings) {
    List<CollectorSpec> collectors =
        Check.DEFAULT_COLLECTORS.stream()
            .map(name -> Collectors.parse(name + ",verify=on"))
            .toList();
    List<TestRun> testRuns =
        new TestRunner(machines, collectors, EngineChoice.AUTO, Setup.DEFAULT_MAX_STEPS, settings)
            .run(source(file), cases);
    TestReport report = new TestReport(Style.PLAIN);
    String text = report.add(file.toString(), testRuns);
    assertThat(testRuns).as(cases.get(0).options()).isNotEmpty();
    assertThat(report.hasFailures()).as("%s%n%s", settings, text).isFalse();
  }

  @ParameterizedTest
  @MethodSource("examplesForRealRuby")
  void correctExamplesPrintTheSameUnderRealRuby(Path file, @TempDir Path folder) throws Exception {
    Shell.requireTools("clang", "gcc", "ruby");
    List<String> flags =
        List.of(
            Shell.run(
                    folder,
                    "ruby",
                    "-rrbconfig",
                    "-e",
                    "print RbConfig.expand('-I$(rubyhdrdir) -I$(rubyarchhdrdir)"
                        + " $(LIBRUBYARG_SHARED)'.dup)")
                .out()
                .trim()
                .split(" +"));
    Shell.require(
        Files.exists(Path.of(flags.get(0).substring("-I".length()), "ruby.h")), "ruby-dev");
    List<String> options = List.of(Suite.cases(file).get(0).options().split(" +"));
    Shell built =
        Shell.run(
            folder,
            Stream.of(List.of("gcc", "-O2", "-o", "example", file), options, flags)
                .flatMap(List::stream)
                .toArray());
    assertThat(built.status()).as(built.err()).isZero();
    Shell real = Shell.run(folder, folder.resolve("example"));
    assertThat(real.status()).as(real.err()).isZero();
    assertThat(real.out())
        .isNotEmpty()
        .isEqualTo(
            Cli.run(Stream.concat(Stream.of("run", file), options.stream()).toArray()).out());
  }

  /** The same case, for {@code check} to find nothing in. */
  private static TestCase checked(TestCase test) {
    return new TestCase(
        test.line(),
        test.options(),
        test.input(),
        List.of(new Expectation(Expectation.Kind.FINDING, "none")));
  }

  private static List<MachineSpec> machines(TestCase test, int turn) {
    List<String> names = Machines.names();
    if (!EVERYTHING && !OWN_MACHINE.matcher(test.options()).find()) {
      names =
          List.of(
              test.expectations().stream()
                  .map(Expectation::text)
                  .filter(SHOWN_ON::containsKey)
                  .map(SHOWN_ON::get)
                  .findFirst()
                  .orElse(names.get(turn % names.size())));
    }
    return names.stream().map(Machines::parse).toList();
  }

  private static SourceFile source(Path file) {
    return SourceDecoder.read(file, file.toString());
  }
}
