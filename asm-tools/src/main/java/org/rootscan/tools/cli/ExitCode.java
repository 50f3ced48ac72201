package org.rootscan.tools.cli;

import org.rootscan.tools.run.Ending;

/**
 * The exit codes that are rootscan's own. Those of a run that did not exit are in {@link Ending}.
 */
final class ExitCode {
  static final int OK = 0;
  static final int FOUND_PROBLEMS = 1;
  static final int USAGE = 2;
  static final int BAD_PROGRAM = 65;
  static final int TOOL_MISSING = 69;
  static final int INTERNAL = 71;

  /** What a shell reports for a program that wrote to a closed pipe. */
  static final int CLOSED_PIPE = 141;

  private ExitCode() {}
}
