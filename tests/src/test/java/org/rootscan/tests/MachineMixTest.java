package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;
import org.rootscan.vm.config.Machines;

class MachineMixTest {
  @Provide
  Arbitrary<String> machines() {
    return Combinators.combine(
            Arbitraries.of(Machines.names()),
            Arbitraries.of(4, 8),
            Arbitraries.of("little", "big"),
            Arbitraries.of("down", "up"),
            Arbitraries.of("flat", "windows", "backing-store"),
            Arbitraries.integers().between(2, 32),
            Arbitraries.of("any", "even", "natural"),
            Arbitraries.of(
                "",
                ",base=4k",
                ",base=0x7ff00000",
                ",base=0xe0000000,stack-size=70000",
                ",memory=40m"))
        .as(
            (preset, word, endian, stack, registers, windows, align, rest) ->
                "%s,word=%d,endian=%s,stack=%s,registers=%s,windows=%d,align=%s%s"
                    .formatted(preset, word, endian, stack, registers, windows, align, rest));
  }

  @Property(tries = 60, seed = "1")
  void oneProgramHasOneOutput(@ForAll("machines") String machine) {
    List<Program> programs = new ArrayList<>();
    Stream.of("arithmetic", "branches", "memory", "floats", "frames", "setjmp")
        .forEach(
            name ->
                programs.add(Suite.program(Suite.PROGRAMS.resolve("instructions/" + name + ".s"))));
    programs.add(Program.load(List.of("example:hidden-roots"), BuildSettings.DEFAULT));
    programs.add(
        Program.load(
            List.of("example:binary-trees"), BuildSettings.DEFAULT.defining(List.of("DEPTH=7"))));
    for (Program program : programs) {
      RunResult run =
          Suite.run(program, machine, "ruby18,verify=on,heap-min-slots=300,free-min=30");
      assertThat(run.ending().summary())
          .as("%s: %s", program.name(), run.ending())
          .isEqualTo("exit 0");
      assertThat(run.output())
          .isEqualTo(Suite.run(program, "x86-64,stack-size=64k", "ruby18").output());
    }
  }
}
