package org.rootscan.tools.testing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.run.RunResult;

/**
 * One case of a test program, on one machine, under one collector.
 *
 * @param problems how it fell short; empty if it passed
 * @param run null if the program did not build
 */
public record TestRun(
    String file,
    TestCase test,
    String machine,
    String gc,
    List<String> problems,
    @Nullable RunResult run) {
  public boolean passed() {
    return problems.isEmpty();
  }

  public String title() {
    return file + ":" + test.line() + (machine.isEmpty() ? "" : " on " + machine + " under " + gc);
  }
}
