package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;

/** However many threads mark, a run is the same. */
class MarkersTest {
  private static final Path SOURCE = Cli.ROOT.resolve("tests/markers/mixed-heap.c");
  private static final int MORE_THAN_CORES =
      Math.min(64, 2 * Runtime.getRuntime().availableProcessors() + 1);

  @BeforeEach
  void needsClang() {
    Shell.requireTools("clang");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x86-64 | ruby31
          sparc  | ruby31,compact=auto
          m68k   | ruby31,compact=all,incremental=off
          ia64   | ruby31,stress-mode=1
          hppa   | ruby31,generations=off
          """)
  void outputFiguresAndDigestAreThoseOfOneMarker(String machine, String collector) {
    RunResult alone = sameForEveryCount(Suite.program(SOURCE), machine, collector);
    assertThat(alone.ending().summary()).isEqualTo("exit 0");
    assertThat(alone.output()).hasLineCount(8);
    assertThat(Thread.getAllStackTraces().keySet())
        .as("the heap is large enough to be shared")
        .anyMatch(thread -> thread.getName().equals("rootscan marker"));
  }

  @Test
  void theHeapStaysSound() {
    assertThat(
            Suite.run(Suite.program(SOURCE), "x86", "ruby31,verify=on,markers=3,stress-mode=1")
                .ending()
                .summary())
        .isEqualTo("exit 0");
  }

  @Test
  void ofSeveralBadReferencesTheSameOneIsReported() {
    RunResult alone = sameForEveryCount(Suite.program(SOURCE, "DANGLING"), "x86-64", "ruby31");
    assertThat(alone.ending().message())
        .startsWith("marking found that the Object at")
        .contains("which is not an object");
  }

  private static RunResult sameForEveryCount(Program program, String machine, String collector) {
    RunResult alone = Suite.run(program, machine, collector);
    for (int markers : new int[] {2, 2, MORE_THAN_CORES}) {
      assertThat(Suite.run(program, machine, collector + ",markers=" + markers))
          .usingRecursiveComparison()
          .ignoringFields("gc")
          .isEqualTo(alone);
    }
    return alone;
  }
}
