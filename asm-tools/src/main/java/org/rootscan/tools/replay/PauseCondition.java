package org.rootscan.tools.replay;

/**
 * Decides where a run pauses. It is asked on the machine's own thread, and must not change the
 * machine.
 */
public interface PauseCondition {
  /** Pauses nowhere. */
  PauseCondition NONE = (run, moment) -> false;

  /**
   * Asked as each collection starts and, if it {@link #watchesInstructions}, after each
   * instruction.
   */
  boolean pausesAt(Execution run, Moment moment);

  /** Without this the run goes at full speed. */
  default boolean watchesInstructions() {
    return false;
  }
}
