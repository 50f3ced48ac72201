package org.rootscan.tools.testing;

import java.util.List;

/**
 * One way to run a test program, and what should come of it.
 *
 * @param line where the case starts
 * @param options as they were written after {@code case:}
 * @param input what the program reads
 */
public record TestCase(int line, String options, String input, List<Expectation> expectations) {
  public boolean expects(Expectation.Kind kind) {
    return expectations.stream().anyMatch(expectation -> expectation.kind() == kind);
  }

  boolean expectsOnly(Expectation.Kind kind) {
    return expectations.stream().allMatch(expectation -> expectation.kind() == kind);
  }
}
