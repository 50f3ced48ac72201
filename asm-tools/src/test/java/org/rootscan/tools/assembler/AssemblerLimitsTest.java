package org.rootscan.tools.assembler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.Exports;
import org.rootscan.gc.run.GuestProcess;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.machine.Stop;

/** The assembler's limits, each from both sides. */
class AssemblerLimitsTest {
  private static final String MAIN = ".text\n.func main\nmov o0, 0\nret\n.endfunc\n";
  private static final int MAIN_LINES = 5;

  private final MachineSpec machine = Machines.parse("x86-64,stack-size=64k");

  @TempDir Path folder;

  @Test
  void macrosAndIncludesNest64Deep() throws IOException {
    String macro = ".macro down\nleft = left - 1\n.if left\ndown\n.endif\n.endm\ndown\n" + MAIN;
    Files.writeString(
        folder.resolve("down.inc"), "left = left - 1\n.if left\n.include \"down.inc\"\n.endif\n");
    for (String source : List.of(macro, ".include \"down.inc\"\n" + MAIN)) {
      assertRuns("left = 64\n" + source);
      assertThat(errorsIn("left = 65\n" + source))
          .contains("more than 64 deep")
          .hasSizeLessThan(1000);
    }
  }

  @Test
  void expressionsNest256Deep() {
    assertRuns("x = " + "(".repeat(256) + "1" + ")".repeat(256) + "\n" + MAIN);
    assertThat(errorsIn("x = " + "(".repeat(257) + "1" + ")".repeat(257) + "\n" + MAIN))
        .contains("more than 256 deep");
  }

  /** The three lines of the repetition itself count too. */
  @Test
  void aSourceMayExpandToFiveMillionLines() {
    int rounds = 5_000_000 - MAIN_LINES - 3;
    assertRuns(".rept " + rounds + "\n\n.endr\n" + MAIN);
    assertThat(errorsIn(".rept " + (rounds + 1) + "\n\n.endr\n" + MAIN))
        .contains("more than 5000000 lines");
  }

  @Test
  void linesThatExpandToNothingCountToo() {
    String idle = ".macro idle\n.rept 0\n" + "nop\n".repeat(10_000) + ".endr\n.endm\n";
    assertThat(errorsIn(idle + ".rept 1000000\nidle\n.endr\n")).contains("more than 5000000 lines");
  }

  /**
   * Each condition would be true, and the source too long, if labels and addresses were ignored.
   */
  @ParameterizedTest
  @ValueSource(strings = {"seen:\n.ifndef seen", "from = .\n.byte 1\n.ifeq . - from"})
  void aLargeSourceIsNotRefusedForLinesThatItSkips(String condition) {
    String large = ".data\n.rept 100000\n\n.endr\n";
    assertRuns(large + condition + "\n.rept 9000000\n\n.endr\n.endif\n" + MAIN);
  }

  @Test
  void errorsStopAt50OrWhenTheyOnlyRepeat() {
    assertThat(errorsIn("frob\n".repeat(49) + MAIN)).contains("a.s:49:").doesNotContain("stopped");
    assertThat(errorsIn("frob\n".repeat(51) + MAIN))
        .endsWith("stopped after 50 errors\n")
        .doesNotContain("a.s:51:");
    assertThat(errorsIn(".rept 100000\nfrob\n.endr\n" + MAIN))
        .containsOnlyOnce("error:")
        .contains("keep coming");
  }

  private void assertRuns(String source) {
    Assembler.Result result = assemble(source);
    assertThat(result.warnings()).isEmpty();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GuestProcess process =
        new GuestProcess(
            result.image(),
            machine,
            Exports.libc(),
            new Console(InputStream.nullInputStream(), out, out),
            List.of("a.s"));
    assertThat(process.run(new Interpreter(process.machine())))
        .isInstanceOfSatisfying(Stop.Exit.class, exit -> assertThat(exit.status()).isZero());
    assertThat(out.size()).isZero();
  }

  private String errorsIn(String source) {
    return assertThatThrownBy(() -> assemble(source))
        .isInstanceOf(SourceException.class)
        .actual()
        .getMessage();
  }

  private Assembler.Result assemble(String source) {
    return new Assembler(machine, Exports.libc(), List.of(), List.of())
        .assemble(List.of(new SourceFile("a.s", source, folder)), Map.of(), false);
  }
}
