package org.rootscan.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.api.CheckResult;
import org.rootscan.api.Finding;
import org.rootscan.api.Program;
import org.rootscan.api.Rootscan;

class EveryMachineTest {
  // Your own would be Program.of(Path.of("src/test/c/reduced.c")).
  private final Program program = Program.example("missing-guard");

  static List<String> machines() {
    return Rootscan.machines();
  }

  @ParameterizedTest
  @MethodSource("machines")
  void theGuardKeepsTheString(String machine) {
    CheckResult result = Rootscan.defaults().on(machine).check(program.define("FIXED"));
    assertTrue(result.passed(), result.report());
  }

  @Test
  void withoutItTheStringIsLostEverywhere() {
    Finding finding = Rootscan.defaults().check(program).findings().get(0);
    assertEquals("missing-guard", finding.cause());
    assertEquals(Rootscan.machines(), finding.machines());
  }
}
