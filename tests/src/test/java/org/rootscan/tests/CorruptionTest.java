package org.rootscan.tests;

import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.List;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedTest;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import java.util.concurrent.TimeUnit;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Timeout;

/**
 * A guest that overwrites slots, malloc's headers, st tables or the handle table may fault or get
 * away with it, but never brings down the host or hangs it. -Dseeds=N tries more.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CorruptionTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final Path VANDAL = Cli.ROOT.resolve("tests/fuzz/vandal.s");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void theGuestIsCorrectButForWhatItOverwrites(String collector) {
    assertThat(Cli.run(command("run", collector, 1, "-D", "HARMLESS").toArray())).isEqualTo(new Cli(0, "", ""));
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void aRunEndsInAnExitOrAFault(String collector) {
    assertThat(IntStream.range(0, SEEDS).mapToObj(seed -> survive(command("run", collector, seed))).toList())
        .anyMatch(run -> run.err().contains("overwritten") || run.err().contains("not a VALUE"));
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.gc.collector.registry.Collectors#names")
  void theToolsThatReadTheHeapSurviveToo(String collector) {
    for (int seed = 0; seed < SEEDS / 15; seed++) {
      survive(command("run", collector, seed, "--dump-heap", folder.resolve("dump"), "--html", folder.resolve("page")));
      survive(command("check", collector, seed, "--html", folder.resolve("page")));
      survive(command("why", collector, seed));
    }
  }

  private static Cli survive(List<Object> command) {
    Cli run = Cli.run(command.toArray());
    assertThat(run.status()).as("%s: %s", command, run.err()).isIn(0, 1, 70, 124);
    return run;
  }

  /** The seed also chooses the machine, and the collector's way of working. */
  static List<Object> command(String name, String collector, int seed, Object... more) {
    Random random = new Random(new SplittableRandom(31L * seed + collector.hashCode()).nextLong());
    String machine = Machines.names().get(random.nextInt(Machines.names().size())) + ",stack-size=64k,memory=8m";
    List<String> ways = Suite.COLLECTORS.stream().filter(way -> way.startsWith(collector)).toList();
    String way = ways.get(random.nextInt(ways.size()));
    // Verifying and stress both find damage early, which would hide what it can do later.
    way = random.nextInt(4) == 0 ? way : way.replace(",verify=on", "");
    way = random.nextInt(4) == 0 ? way : way.replace(",stress=on", "");
    MachineSpec spec = Machines.parse(machine);
    long arena = new Machine(spec, Suite.program(VANDAL, "SEED=0", "ARENA=0").build(spec).image()).map().free();
    List<Object> words = new ArrayList<>(List.of(name, VANDAL, "-m", machine, "--gc", way, "--max-steps", "1m", "-D", "SEED=" + random.nextInt(1 << 30), "-D", "ARENA=" + arena));
    words.addAll(List.of(more));
    return words;
  }
}
