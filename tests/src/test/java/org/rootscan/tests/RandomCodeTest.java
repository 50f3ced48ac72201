package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Instruction;

/** Code that no assembler wrote ends in the same way, and the same state, on both engines. */
class RandomCodeTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void randomBytes(String machine) {
    compare(
        machine,
        (random, text, spec) -> {
          random.nextBytes(text);
          // Hardly any 16 bytes are an instruction, so most are thinned out until they are one.
          for (int at = 0; at < text.length; at += Instruction.SIZE) {
            while (Instruction.decode(text, at, spec) == null && random.nextInt(20_000) != 0) {
              for (int i = 0; i < Instruction.SIZE; i++) {
                text[at + i] =
                    i == 0
                        ? (byte) random.nextInt(128)
                        : random.nextInt(4) != 0 ? 0 : (byte) random.nextInt(i < 4 ? 32 : 256);
              }
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void mutatedInstructions(String machine) {
    compare(
        machine,
        (random, text, spec) -> {
          for (int left = 1 + random.nextInt(30); left > 0; ) {
            int at = random.nextInt(text.length);
            byte before = text[at];
            text[at] =
                (byte)
                    (random.nextBoolean()
                        ? random.nextInt(256)
                        : before ^ (1 << random.nextInt(8)));
            if (Instruction.decode(text, at & -Instruction.SIZE, spec) != null
                || random.nextInt(30) == 0) {
              left--;
            } else {
              text[at] = before;
            }
          }
        });
  }

  private interface Damage {
    void apply(Random random, byte[] text, MachineSpec machine);
  }

  private static void compare(String preset, Damage damage) {
    MachineSpec machine = Machines.parse(preset + ",stack-size=64k,memory=4m");
    Set<String> endings = new TreeSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(31L * seed + preset.hashCode()).nextLong());
      Assembler.Result build =
          Suite.program(RandomProgram.of(random.nextLong(), 10, true)).build(machine);
      damage.apply(random, build.image().section(SectionKind.TEXT).bytes(), machine);
      RunResult interpreted = run(build, EngineChoice.INTERPRETER);
      assertThat(run(build, EngineChoice.TRANSLATOR)).as("seed %d", seed).isEqualTo(interpreted);
      endings.add(interpreted.ending().summary());
    }
    assertThat(endings).hasSizeGreaterThan(1);
  }

  private static RunResult run(Assembler.Result build, EngineChoice engine) {
    return new Setup(
            build.image().machine(),
            Collectors.parse("ruby18,heap-min-slots=300,free-min=30"),
            engine,
            5000,
            List.of("test"))
        .run(build, InputStream.nullInputStream(), process -> {});
  }
}
