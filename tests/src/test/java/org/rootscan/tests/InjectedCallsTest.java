package org.rootscan.tests;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ctrl-C, a closed pipe and a full disk end a command cleanly, and damage no file. */
@Timeout(120)
class InjectedCallsTest {
  private static final String EARLIER = "what was there before";
  private static final int INTERRUPTED = 130;

  @TempDir Path folder;
  @TempDir Path temporary;
  @TempDir Path logs;

  @BeforeEach
  void needsTheJarAndLinux() throws IOException {
    Shell.require(
        Files.exists(Shell.JAR) && Files.exists(Path.of("/dev/full")), "the jar, on Linux");
    Files.writeString(folder.resolve("out"), EARLIER);
  }

  /**
   * Starts rootscan from a line of shell, in which it is {@code "$@"}. A build may have SIGINT
   * ignored.
   */
  private Process start(String line) throws IOException {
    return new ProcessBuilder(
            "env",
            "--default-signal=INT",
            "LC_ALL=C",
            "sh",
            "-c",
            line,
            "sh",
            Shell.JAVA,
            "-XX:-UsePerfData",
            "-Djava.io.tmpdir=" + temporary,
            "-jar",
            Shell.JAR.toString())
        .directory(folder.toFile())
        .redirectError(logs.resolve("err").toFile())
        .start();
  }

  private void assertEnds(Process process, int status, String message) throws Exception {
    int actual = process.waitFor();
    assertThat(Files.readString(logs.resolve("err"))).isEqualTo(message);
    assertThat(actual).isEqualTo(status);
    assertThat(folder.toFile().list()).containsExactly("out");
    assertThat(folder.resolve("out")).hasContent(EARLIER);
    assertThat(temporary).isEmptyDirectory();
  }

  private void interruptWhen(Process process, BooleanSupplier ready) throws Exception {
    while (process.isAlive() && !ready.getAsBoolean()) {
      Thread.sleep(5);
    }
    Shell.run(logs, "sh", "-c", "kill -INT " + process.pid());
  }

  @Test
  void ctrlCWhileWritingKeepsTheEarlierFile() throws Exception {
    Process process =
        start("exec \"$@\" run example:churn -D LIVE=1000000 -D GARBAGE=0 --dump-heap out");
    interruptWhen(process, () -> requireNonNull(folder.toFile().list()).length > 1);
    assertEnds(process, INTERRUPTED, "");
  }

  @Test
  void ctrlCStopsABenchmarkAndRemovesItsImage() throws Exception {
    Process process = start("exec \"$@\" bench example:churn --iterations 1000");
    List<ProcessHandle> started = new ArrayList<>();
    interruptWhen(process, () -> started.addAll(process.children().toList()));
    assertEnds(process, INTERRUPTED, "");
    started.get(0).onExit().get();
  }

  @Test
  void ctrlCStopsClangAndRemovesItsFolder() throws Exception {
    Path clang = Files.writeString(logs.resolve("slow-clang"), "#!/bin/sh\nsleep 100\nexit 1\n");
    Files.setPosixFilePermissions(clang, PosixFilePermissions.fromString("rwx------"));
    Process process = start("exec \"$@\" asm example:xor-list.c -o out --clang '" + clang + "'");
    List<ProcessHandle> started = new ArrayList<>();
    interruptWhen(
        process,
        () -> process.descendants().count() == 2 && started.addAll(process.descendants().toList()));
    assertEnds(process, INTERRUPTED, "");
    assertThat(started).hasSize(2).noneMatch(InjectedCallsTest::isRunning);
  }

  /** A container may never reap an orphan, which then has an entry but no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asm example:churn -o",
        "run example:hello --html",
        "run example:churn -D GARBAGE=0 --dump-heap"
      })
  void aFullDiskKeepsTheEarlierFile(String command) throws Exception {
    assertEnds(
        start("ulimit -f 1; exec \"$@\" " + command + " out"),
        2,
        "rootscan: error: cannot write out: file too large\n");
  }

  @Test
  void aFullDiskIsNotBlamedOnTheCSource() throws Exception {
    assertEnds(
        start("ulimit -f 1; exec \"$@\" asm example:xor-list.c -o out"),
        2,
        "rootscan: error: cannot write the temporary files that clang needs: file too large\n");
  }

  @Test
  void aFullDiskUnderStdoutIsReported() throws Exception {
    assertEnds(
        start("exec \"$@\" run example:hello >/dev/full"),
        2,
        "rootscan: error: cannot read the input or write the output: no space left on device\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "debug -ex continue"})
  void aClosedPipeEndsAnEndlessProgramQuietly(String command) throws Exception {
    Path source =
        Files.writeString(
            logs.resolve("yes.s"),
            ".func main\nenter\n1: mov o0, 'y'\ncall putchar\njmp 1b\n.endfunc\n");
    Process process = start("exec \"$@\" " + command + " '" + source + "'");
    assertThat(process.getInputStream().readNBytes(100)).hasSize(100);
    process.getInputStream().close();
    assertEnds(process, 141, "");
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path out =
        Files.setPosixFilePermissions(
            folder.resolve("out"), PosixFilePermissions.fromString("rw-------"));
    assertThat(Cli.run("asm", "example:hello", "-o", out).status()).isZero();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
        .isEqualTo("rw-------");
    assertThat(Cli.run("run", out).out()).isEqualTo("hello\n");
  }
}
