package org.rootscan.vm.machine;

import java.util.List;

/**
 * Java code that a program calls. It runs inside a guest frame of its own, with its arguments in
 * the {@code i} registers, and leaves its result in {@code o0}.
 */
public interface HostFunction {
  String name();

  /** How many {@code i} registers the arguments take. */
  int arity();

  void run();

  /** The frames under it, if it was not called but interrupted them. */
  default List<Frame> interrupted() {
    return List.of();
  }

  /**
   * Whether it saves or resumes a context on a stack of the program's own, as {@code swapcontext}
   * does.
   */
  default boolean usesUserContext() {
    return false;
  }

  /** Whether it returns with its caller's frame larger, as {@code alloca} does. */
  default boolean growsCallersFrame() {
    return false;
  }
}
