package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.api.Comparison;
import org.rootscan.api.Fault;
import org.rootscan.api.Frame;
import org.rootscan.api.Program;
import org.rootscan.api.Rootscan;
import org.rootscan.api.RootscanException;
import org.rootscan.api.Run;

class ApiTest {
  private static final Path IMAGES = Cli.ROOT.resolve("tests/images");

  @TempDir Path folder;

  @Test
  void aRunIsThatOfTheCommandLine() {
    Run run =
        Rootscan.defaults()
            .on("sparc,windows=4")
            .under("ruby31")
            .run(Program.example("binary-trees").define("DEPTH=6"));
    JsonNode json =
        Cli.line("run example:binary-trees -D DEPTH=6 -m sparc,windows=4 --gc ruby31 --json")
            .json();
    assertThat(run.digest()).isEqualTo(json.get("digest").asText());
    assertThat(run.output()).isEqualTo(json.get("output").asText());
    assertThat(run.stats()).containsEntry("allocated", json.at("/stats/allocated").asLong());
  }

  @Test
  void inputArgumentsFaultsAndLimitsAreResults() {
    Program program =
        Program.ofText(
            "a.s",
            ".func main\n"
                + " enter\n"
                + " call getchar\n"
                + " add o0, o0, i0\n"
                + " blt o0, 68, 1f\n"
                + " ld o0, [g0]\n"
                + "1: leave\n"
                + " ret\n"
                + ".endfunc\n");
    Rootscan reading = Rootscan.defaults().input("A");
    assertThat(reading.arguments("x").run(program).status()).isEqualTo(67);
    Fault fault = reading.arguments("x", "y").run(program).fault();
    assertThat(fault.cause()).isEqualTo("bad-address");
    assertThat(fault.stack()).containsExactly(new Frame("main", "a.s", 6));
    assertThat(reading.maxSteps(3).run(program).outcome()).isEqualTo(Run.Outcome.STEP_LIMIT);
    assertThat(reading.arguments("x", "y").on("x86").check(program).passed()).isFalse();
  }

  @Test
  void aComparisonCallsOutDifferences() {
    Comparison comparison =
        Rootscan.defaults().under("ruby18,scan=naive").compare(Program.example("hidden-roots"));
    assertThat(comparison.alike()).isFalse();
    assertThat(comparison.runs())
        .filteredOn(run -> run.status() == 0)
        .map(Run::machine)
        .containsExactly("x86", "x86-64");
    assertThat(comparison.report())
        .isEqualTo(Cli.line("compare example:hidden-roots --gc ruby18,scan=naive").out());
  }

  @Test
  void whatCannotBeRunThrowsItsKind() {
    BiConsumer<RootscanException.Kind, Runnable> fails =
        (kind, work) ->
            assertThat(catchThrowableOfType(RootscanException.class, work::run).kind())
                .isEqualTo(kind);
    fails.accept(
        RootscanException.Kind.USAGE,
        () -> Rootscan.defaults().on("sprac").run(Program.example("hello")));
    fails.accept(
        RootscanException.Kind.USAGE,
        () -> Rootscan.defaults().check(Program.of(folder.resolve("absent.s"))));
    fails.accept(
        RootscanException.Kind.BAD_PROGRAM, () -> Program.ofText("a.s", "mvo").assemble("x86"));
    fails.accept(
        RootscanException.Kind.TOOL_MISSING,
        () -> Program.ofText("a.c", "").clang("no-such-clang").assemble("x86"));
  }

  @Test
  void machinesRunSideBySide() throws IOException {
    Path image = Files.write(folder.resolve("a.img"), Program.example("threads").assemble("ia64"));
    assertThat(
            IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> Rootscan.defaults().run(Program.of(image)))
                .distinct())
        .singleElement()
        .extracting(Run::machine)
        .isEqualTo("ia64");
  }

  /**
   * The image was written by that release, and must never be regenerated. It calls much of the
   * runtime.
   */
  @ParameterizedTest
  @MethodSource("org.rootscan.api.Rootscan#collectors")
  void anImageOfTheFirstReleaseStillRuns(String collector) throws IOException {
    Run run =
        Rootscan.defaults().under(collector).run(Program.of(IMAGES.resolve("0.1.0-hppa.img")));
    assertThat(run.output())
        .as(String.valueOf(run.fault()))
        .isEqualTo(Files.readString(IMAGES.resolve("0.1.0-hppa.txt")));
  }

  @Test
  void theManualShowsTheExampleThatIsRun() throws IOException {
    String source =
        Files.readString(
            Cli.ROOT.resolve("tests/src/test/java/org/rootscan/tests/EveryMachineTest.java"));
    assertThat(Files.readString(Cli.ROOT.resolve("isa-docs/guides/java.md")))
        .contains(source.substring(source.indexOf("class ")));
  }
}
