package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.Check;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.testing.Expectation;
import org.rootscan.tools.testing.TestCase;
import org.rootscan.vm.config.Machines;

class CheckerTest {
  /** {@code -Dseeds=N} tries more programs. */
  private static final int SEEDS = Integer.getInteger("seeds", 6);

  private static Check check(Program program, String machine) {
    List<Setup> setups =
        Check.DEFAULT_COLLECTORS.stream()
            .map(collector -> setup(machine + ",stack-size=256k", collector))
            .toList();
    return Check.of(setups, program::build, InputStream::nullInputStream, activity -> {});
  }

  private static Setup setup(String machine, String collector) {
    return new Setup(
        Machines.parse(machine),
        Collectors.parse(collector),
        EngineChoice.INTERPRETER,
        Setup.DEFAULT_MAX_STEPS,
        List.of("test"));
  }

  private static String machine(int seed) {
    return Machines.names().get(seed % Machines.names().size());
  }

  @Test
  void randomCorrectProgramsAreClean() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Check check = check(Suite.program(RandomExtension.of(seed, null)), machine(seed));
      assertThat(check.findings()).as("seed " + seed).isEmpty();
      assertThat(check.stopped()).isNull();
      assertThat(check.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(RandomExtension.Break.class)
  void oneThingBrokenIsFoundWithItsCause(RandomExtension.Break broken) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Check check = check(Suite.program(RandomExtension.of(seed, broken)), machine(seed));
      assertThat(check.findings().stream().map(merged -> merged.finding().cause()).distinct())
          .as("seed " + seed)
          .containsExactly(broken.cause);
    }
  }

  /** A case that needs no particular collector, and that exits, is a correct program. */
  @ParameterizedTest
  @MethodSource("org.rootscan.tests.Suite#all")
  void correctProgramsHaveNoErrorsAndTrackingChangesNothing(Path file) {
    // The runtime's own tests assert exactly when things die, and so may fail if collections are
    // forced.
    boolean testsTiming = file.startsWith(Suite.PROGRAMS);
    int turn = file.getFileName().toString().length();
    for (TestCase test : Suite.cases(file)) {
      List<String> words = List.of(test.options().split(" +"));
      boolean exits =
          Stream.of(Expectation.Kind.FAULT, Expectation.Kind.ERROR, Expectation.Kind.FINDING)
              .noneMatch(test::expects);
      if (!exits || words.contains("--gc") || words.contains("-m") || words.contains("--")) {
        continue;
      }
      Program program = Suite.program(file, test);
      for (String machine :
          Boolean.getBoolean("everyMachine") ? Machines.names() : List.of(machine(turn++))) {
        List<Check.Merged> findings = check(program, machine).findings();
        assertThat(findings)
            .as("%s on %s", test.options(), machine)
            .filteredOn(
                merged ->
                    !(testsTiming
                        && merged.finding().cause() == Cause.UNKNOWN
                        && merged.finding().kind() == Finding.Kind.FAULT))
            .noneMatch(merged -> merged.finding().error() || words.contains("FIXED"));
        for (String collector : Check.DEFAULT_COLLECTORS) {
          Setup setup = setup(machine, collector);
          RubyProcess tracked =
              setup.load(program.build(setup.machine()).image(), Console.silent());
          tracked.run(new TrackingEngine(tracked));
          assertThat(tracked.machine().digest())
              .isEqualTo(Suite.run(program, machine, collector).digest());
        }
      }
    }
  }

  @Test
  void aFaultIsAFindingOnlyIfItTakesForcedCollections() {
    Path file = Suite.PROGRAMS.resolve("check/forced-fault.s");
    assertThat(Cli.run("run", file).status()).isZero();
    assertThat(Cli.run("check", file, "-m", "x86", "--gc", "ruby18").status()).isEqualTo(1);
    Cli byRuby3 = Cli.run("check", file, "-m", "x86");
    assertThat(byRuby3.status()).isZero();
    assertThat(byRuby3.out()).contains("warning: fault: during collection", "Only Ruby 1.8");
    Cli early = Cli.run("check", file, "-m", "x86", "-D", "EARLY");
    assertThat(early.status()).isEqualTo(1);
    assertThat(early.out()).contains("error: fault: unknown", "An ordinary run exits with 0");
    Cli always = Cli.run("check", file, "-m", "x86", "-D", "ALWAYS", "--json");
    assertThat(always.status()).isEqualTo(70);
    assertThat(always.json().get("findings")).isEmpty();
  }

  /** A collector that a bug cannot harm must not report it. */
  @ParameterizedTest
  @ValueSource(strings = {"copying", "refcount", "newlist", "handles"})
  void everyCollectorCanBeChecked(String collector) {
    for (RandomExtension.Break broken : RandomExtension.Break.values()) {
      int seed = broken.ordinal();
      List<Setup> setups = List.of(setup(machine(seed) + ",stack-size=256k", collector));
      Function<RandomExtension.Break, Stream<Cause>> causes =
          fault ->
              Check.of(
                      setups,
                      Suite.program(RandomExtension.of(seed, fault))::build,
                      InputStream::nullInputStream,
                      activity -> {})
                  .findings()
                  .stream()
                  .map(merged -> merged.finding().cause())
                  .distinct();
      assertThat(causes.apply(null)).as("seed " + seed).isEmpty();
      boolean harmless =
          broken.cause == Cause.MISSING_DCOMPACT
              ? !collector.equals("copying")
              : broken.cause
                      == Cause.MISSING_WRITE_BARRIER // The barrier of newlist promotes the value
                  // itself, so one that comes too early still
                  // protects it.
                  && (!collector.equals("newlist")
                      || broken == RandomExtension.Break.EARLY_BARRIER);
      assertThat(causes.apply(broken))
          .as(broken.name())
          .isEqualTo(harmless ? List.of() : List.of(broken.cause));
    }
  }

  @Test
  void findsWhatStressMisses() {
    assertThat(Cli.line("run example:missing-guard --stress"))
        .isEqualTo(Cli.line("run example:missing-guard -D FIXED"));
    Cli check = Cli.line("check example:missing-guard -m x86-64 --json");
    assertThat(check.status()).isEqualTo(1);
    JsonNode finding = check.json().at("/findings/0");
    assertThat(Stream.of("severity", "kind", "cause").map(name -> finding.get(name).asText()))
        .containsExactly("error", "use-after-free", "missing-guard");
    assertThat(
            Stream.of("allocated", "freed", "used")
                .map(name -> finding.get(name).get("line").asInt()))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(Cli.line(finding.get("reproduce").asText().substring("rootscan ".length())).status())
        .isEqualTo(1);
  }

  @Test
  void whyNamesTheWordThatKeepsAList() {
    JsonNode why = Cli.line("why example:stale-slot --json").json();
    assertThat(why.at("/accidentalRoots/0/cause").asText()).isEqualTo("stale-slot");
    assertThat(why.at("/accidentalRoots/0/written/0/line").asInt()).isPositive();
    assertThat(why.at("/retained/objects").asInt()).isEqualTo(300);
    assertThat(why.at("/accidentalRoots/0/objectsAlone").asInt()).isGreaterThan(290);
    assertThat(why.at("/survivors/0/accidental").asBoolean()).isTrue();
    assertThat(
            Cli.line("compare example:stale-slot -m x86-64 --retention --json")
                .json()
                .at("/runs/0/retained"))
        .isEqualTo(why.get("retained"));
    assertThat(
            Cli.line("why example:stale-slot -D FIXED --json")
                .json()
                .at("/retained/objects")
                .asInt())
        .isLessThan(3);
  }
}
