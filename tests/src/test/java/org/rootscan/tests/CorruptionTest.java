package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Machine;

/**
 * A guest that overwrites slots, malloc's headers, st tables or the handle table may fault or get
 * away with it, but never brings down the host or hangs it. -Dseeds=N tries more.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CorruptionTest {
  private static final int SEEDS = Integer.getInteger("seeds", 100);
  private static final int STEPS = 500_000;
  private static final Duration HANG = Duration.ofMinutes(2);
  private static final Path VANDAL = Cli.ROOT.resolve("tests/fuzz/vandal.s");

  private final List<Assembler.Result> builds =
      Machines.names().stream()
          .map(
              name ->
                  Suite.program(VANDAL).build(Machines.parse(name + ",stack-size=64k,memory=8m")))
          .toList();

  /** One run of the guest. The odds are against its overwriting a word in each round. */
  record CorruptingRun(Assembler.Result build, String collector, int seed, int odds) {
    private MachineSpec machine() {
      return build.image().machine();
    }

    private List<String> arguments() {
      long arena = new Machine(machine(), build.image()).map().free();
      return Stream.of(VANDAL, seed, arena, odds).map(String::valueOf).toList();
    }

    Ending run() {
      return new Setup(
              machine(), Collectors.parse(collector), EngineChoice.INTERPRETER, STEPS, arguments())
          .run(build, InputStream.nullInputStream(), process -> {})
          .ending();
    }

    List<Object> command(Object... start) {
      List<Object> words = new ArrayList<>(List.of(start));
      words.addAll(
          List.of(VANDAL, "-m", machine().name(), "--gc", collector, "--max-steps", STEPS, "--"));
      words.addAll(arguments().subList(1, 4));
      return words;
    }
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void theGuestIsCorrectButForWhatItOverwrites(String collector) {
    for (Assembler.Result build : builds) {
      assertThat(new CorruptingRun(build, collector + ",verify=on", 1, 0).run().summary())
          .isEqualTo("exit 0");
    }
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void aRunEndsInAnExitOrAFault(String collector) {
    Set<String> endings = new TreeSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      CorruptingRun run = run(collector, seed);
      endings.add(
          assertTimeoutPreemptively(
                  HANG, () -> assertDoesNotThrow(run::run, () -> run.command("run").toString()))
              .summary());
    }
    assertThat(endings).contains("exit 0", "fault: heap-corruption");
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void theToolsThatReadTheHeapSurviveToo(String collector, @TempDir Path folder) {
    Path page = folder.resolve("page.html");
    for (int seed = 0; seed < SEEDS / 100; seed++) {
      CorruptingRun run = run(collector, seed);
      survive(run.command("run", "--html", page, "--dump-heap", folder.resolve("dump")));
      survive(run.command("check", "--html", page));
      survive(run.command("why"));
    }
  }

  @Test
  void aDmarkThatNeverReturnsDoesNotHangTheDump(@TempDir Path folder) throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("spin.s"),
            """
            .func main
            enter
            mov o0, 0
            mov o1, main
            mov o2, spin
            mov o3, 0
            call rb_data_object_wrap
            leave
            ret
            .endfunc
            .func spin
            jmp spin
            .endfunc
            """);
    Cli run =
        assertTimeoutPreemptively(
            HANG,
            () ->
                Cli.run(
                    "run", program, "--max-steps", STEPS, "--dump-heap", folder.resolve("dump")));
    assertThat(run.err()).contains("its dmark functions passed the step limit");
  }

  private static void survive(List<Object> command) {
    Cli run = assertTimeoutPreemptively(HANG, () -> Cli.run(command.toArray()), command::toString);
    assertThat(run.status())
        .as("%s: %s", command, run.err())
        .isIn(run.err().contains("cannot dump the heap") ? List.of(2) : List.of(0, 1, 70, 124));
  }

  /** The seed also chooses the machine, and the collector's way of working. */
  CorruptingRun run(String collector, int seed) {
    SplittableRandom random = new SplittableRandom(31L * seed + collector.hashCode());
    List<String> ways = Suite.COLLECTORS.stream().filter(way -> way.startsWith(collector)).toList();
    String way = ways.get(random.nextInt(ways.size()));
    // Verifying and stress both find damage early, which would hide what it can do later.
    way = random.nextInt(4) == 0 ? way : way.replace(",verify=on", "");
    way = random.nextInt(8) == 0 ? way : way.replace(",stress=on", "");
    return new CorruptingRun(
        builds.get(random.nextInt(builds.size())),
        way,
        random.nextInt(1 << 30),
        1 << random.nextInt(7));
  }
}
