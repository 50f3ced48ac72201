package org.rootscan.vm.machine;

/** Executes a machine's instructions. All engines leave exactly the same state behind. */
public interface Engine {
  /**
   * Runs until {@link Machine#isReturningToHost}, or throws {@link Stop}. A host function may call
   * this again before it returns.
   */
  void run();
}
