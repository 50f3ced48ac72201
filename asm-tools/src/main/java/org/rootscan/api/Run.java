package org.rootscan.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one run did. It is the same every time.
 *
 * @param machine as it was given
 * @param collector likewise
 * @param status the exit code of {@code rootscan run}: the program's own if it exited, 70 for a
 *     fault, 124 at the step limit
 * @param fault null unless that is the outcome
 * @param digest a hash of the final registers and memory
 * @param stats the figures of {@code --stats}, such as {@code collections}, {@code live} and {@code
 *     stack.pointers}
 */
public record Run(
    String machine,
    String collector,
    Outcome outcome,
    int status,
    @Nullable Fault fault,
    String output,
    String errorOutput,
    long instructions,
    String digest,
    Map<String, Long> stats) {
  /** The ways to end. */
  public enum Outcome {
    EXITED,
    FAULT,
    STEP_LIMIT
  }
}
