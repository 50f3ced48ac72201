package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.gc.event.Statistics;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.Program;

/** {@code example:churn} against the same workload on real interpreters, on x86-64. */
class RealRubyFiguresTest {
  static Statistics churn(String collector, long live, long garbage, String more) {
    Program program =
        Program.load(
            List.of("example:churn"),
            BuildSettings.DEFAULT.defining(List.of("LIVE=" + live, "GARBAGE=" + garbage, more)));
    return Suite.run(program, "x86-64", collector).stats();
  }

  /**
   * These are the figures that held on Ruby 3.1.2 however many objects it started with. Pages may
   * be 5% outside.
   */
  @ParameterizedTest
  @CsvSource({
    "1000000, 0, 13, 3, 2448, 2448",
    "100000, 5000000, , 2, 360, 410",
    "1000000, 5000000, , 3, 3200, 4100"
  })
  void ruby312(
      long live, long garbage, Long collections, long majors, long fewestPages, long mostPages) {
    Statistics stats = churn("ruby31", live, garbage, "KEEP");
    assertThat(stats.get("major")).isEqualTo(majors);
    assertThat(stats.get("pages")).isBetween(fewestPages * 95 / 100, mostPages * 105 / 100);
    assertThat(collections).isIn(null, stats.get("collections"));
  }

  /** A real heap gains a slot when malloc happens to align it, hence the margins. */
  @ParameterizedTest
  @CsvSource({
    "5000, 1000000, 199, 1, 10000, 1",
    "9000, 1000000, 53, 2, 28002, 1",
    "25000, 2000000, 58, 3, 60400, 2",
    "100000, 5000000, 44, 5, 223701, 3",
    "1000000, 0, 7, 8, 1365012, 6"
  })
  void ruby187(
      long live, long garbage, long collections, long heaps, long slots, long heapsAfterDrop) {
    Statistics stats = churn("ruby18", live, garbage, "KEEP");
    assertThat(stats.get("collections")).isCloseTo(collections, within(1L));
    assertThat(stats.get("pages")).isEqualTo(heaps);
    assertThat(stats.get("slots")).isCloseTo(slots, withinPercentage(0.1));
    assertThat(churn("ruby18", live, garbage, "DROP").get("pages")).isEqualTo(heapsAfterDrop);
  }
}
