package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.tools.run.Program;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.ImageFormat;

class ImageTest {

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void disassemblingAndReassemblingGivesTheSameFile(String name) {
    MachineSpec machine = Machines.parse(name);
    List<Program> programs = new ArrayList<>();
    Suite.all().forEach(file -> programs.add(Suite.program(file, Suite.cases(file).get(0))));
    for (Program program : programs) {
      byte[] file = ImageFormat.write(program.build(machine).image());
      String source = Disassembler.disassemble(ImageFormat.read(file));
      assertThat(ImageFormat.write(Suite.program(source).build(machine).image()))
          .as(program.name())
          .isEqualTo(file);
    }
  }

  @Test
  void anImageRunsOnItsOwnMachineOnly() {
    Path image = folder.resolve("hello.img");
    assertThat(Cli.run("asm", "example:hello", "-m", "sparc", "-o", image).status()).isZero();
    assertThat(Cli.run("run", image)).isEqualTo(new Cli(0, "hello\n", ""));
    assertThat(Cli.run("run", image, "-m", "sparc,windows=4").out()).isEqualTo("hello\n");
    Cli elsewhere = Cli.run("run", image, "-m", "x86");
    assertThat(elsewhere.status()).isEqualTo(65);
    assertThat(elsewhere.err()).contains("assembled for sparc");
  }

  /** These were written by the first release of each format, and must never be regenerated. */
  @ParameterizedTest
  @ValueSource(strings = {"format-1-sparc.img", "format-1-x86-64.img"})
  void storedImagesStillRun(String name) {
    Cli run = Cli.run("run", Cli.ROOT.resolve("tests/images").resolve(name));
    assertThat(run.status()).isZero();
    assertThat(run.out().lines()).hasSize(4).allMatch(line -> line.startsWith("kept"));
  }
}
