package org.rootscan.api;

import java.util.List;

/**
 * What a check found.
 *
 * @param findings errors first, and then warnings
 * @param complete false if the program faults or reaches the step limit even with nothing forced
 * @param report what {@code rootscan check} prints, for a person
 */
public record CheckResult(List<Finding> findings, boolean complete, String report) {
  /**
   * Whether the command would exit with 0: the check is complete, and found no more than warnings.
   */
  public boolean passed() {
    return complete && findings.stream().noneMatch(Finding::error);
  }
}
