package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit from both sides. Whatever could fill the heap is refused in a JVM of 512 MiB. */
class LimitsTest {
  private static final String MAIN = ".text\n.func main\nmov o0, 0\nret\n.endfunc\n";
  private static final Cli FINE = new Cli(0, "", "");

  /** Takes BLOCKS times 64 MiB, and collects. */
  private static final String GREEDY =
      """
      .func main
        enter
        mov  l0, BLOCKS
      1: mov o0, 64 << 20
        call ruby_xmalloc
        st1  l0, [o0]
        sub  l0, l0, 1
        bne  l0, 0, 1b
        call rb_gc
        mov  o0, 0
        leave
        ret
      .endfunc
      """;

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String source, Object... options) throws IOException {
    return Cli.run(
        Stream.concat(Stream.of("run", save("a.s", source)), Stream.of(options)).toArray());
  }

  private Shell java(String heap, String line) throws Exception {
    Shell.require(Files.exists(Shell.JAR), "the jar, which mvn verify builds");
    return Shell.run(
        folder,
        Stream.concat(
                Stream.of(Shell.JAVA, "-Xmx" + heap, "-jar", Shell.JAR), Stream.of(line.split(" ")))
            .toArray());
  }

  private void assertRefused(String name, String text, String message) throws Exception {
    save(name, text);
    Shell run = java("512m", "run " + name);
    assertThat(run.err()).contains(message).hasSizeLessThan(1000);
    assertThat(run.status()).isEqualTo(65);
  }

  @Test
  void aFileMayHave64MiB() throws Exception {
    String largest = MAIN + ";".repeat((64 << 20) - MAIN.length());
    save("a.s", largest);
    assertThat(java("512m", "run a.s")).isEqualTo(new Shell(0, "", ""));
    assertRefused("a.s", largest + "\n", "limit of 64 MiB");
    assertRefused("b.s", ".include \"a.s\"\n", "limit of 64 MiB");
  }

  @Test
  void whatExplodesIsRefusedBeforeItFillsTheHeap() throws Exception {
    String jumps = "1: jmp 1b\n".repeat(20);
    assertRefused(
        "a.s",
        ".macro f n\n" + jumps + ".if \\n\nf (\\n-1)\nf (\\n-1)\n.endif\n.endm\nf 30\n",
        "more than 5000000 lines");
    assertRefused(
        "a.s",
        ".rept 900000\n.word " + "later, ".repeat(2000) + "0\n.endr\n",
        "more than 512 MiB of text");
    assertRefused("a.ll", ";\n".repeat(30 << 20), "more than 5000000 lines");
  }

  @Test
  void theStackHas8MiBInBothEngines() throws IOException {
    String source =
        ".func main\n"
            + "mov o0, WORDS\n"
            + "1: push o0\n"
            + "sub o0, o0, 1\n"
            + "bne o0, 0, 1b\n"
            + "add sp, sp, 8 * WORDS\n"
            + "ret\n"
            + ".endfunc\n";
    assertThat(run(source, "-D", "WORDS=1040000")).isEqualTo(FINE);
    Cli over = run(source, "-D", "WORDS=1048577", "--json", "--engine", "interpreter");
    assertThat(over.json().at("/fault/cause").asText()).isEqualTo("stack-overflow");
    assertThat(run(source, "-D", "WORDS=1048577", "--json", "--engine", "translator"))
        .isEqualTo(over);
  }

  @Test
  void memoryIs256MiBUnlessRaisedToAtMost1536() throws Exception {
    save("a.s", GREEDY);
    assertThat(java("1g", "run a.s -D BLOCKS=3")).isEqualTo(new Shell(0, "", ""));
    Shell over = java("1g", "run a.s -D BLOCKS=4");
    assertThat(over.status()).isEqualTo(70);
    assertThat(over.err()).contains("NoMemoryError", "memory=");
    assertThat(run(MAIN, "-m", "x86-64,memory=1537m").err()).contains("1536m");
  }

  @Test
  void theLauncherMakesRoomForTheMostMemoryOnAMachineOf4GiB() throws Exception {
    Shell.require(Files.exists(Shell.JAR) && Shell.hasTool("bash"), "the jar and bash");
    save("a.s", GREEDY);
    Shell run =
        Shell.run(
            folder,
            "env",
            "ROOTSCAN_JAVA_OPTIONS=-XX:MaxRAM=4g",
            Cli.ROOT.resolve("rootscan"),
            "run",
            "a.s",
            "-D",
            "BLOCKS=23",
            "-m",
            "x86-64,memory=1536m");
    assertThat(run.status()).as(run.err()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "compare", "check", "why", "debug -ex continue"})
  void aGuestThatOutgrowsTheJvmIsToldWhatToChange(String command) throws Exception {
    save("a.s", GREEDY);
    Shell run = java("64m", command + " a.s -D BLOCKS=3 -m x86-64");
    assertThat(run.err()).hasLineCount(1).contains("-Xmx", "memory=");
    assertThat(run.status()).isEqualTo(65);
  }

  @Test
  void aCheckRunsItsGuestsInTurnIfOnlyOneFits() throws Exception {
    save("a.s", GREEDY);
    Shell run = java("160m", "check a.s -D BLOCKS=1 -m x86-64 --gc ruby18");
    assertThat(run.status()).as(run.err()).isZero();
  }
}
