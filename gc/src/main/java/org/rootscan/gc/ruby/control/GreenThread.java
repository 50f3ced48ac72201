package org.rootscan.gc.ruby.control;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.roots.StackStart;

/** The scheduler's record of one thread. Its registers and its stack are in guest memory. */
final class GreenThread {
  enum Status {
    RUNNABLE,
    STOPPED,
    TO_KILL,
    DEAD
  }

  /** The Thread object, which never moves. */
  final long object;

  /** Where its registers are saved while it is not running. This is the object's data pointer. */
  final long context;

  final StackStart stackStart;
  final ThreadState state;
  Status status = Status.RUNNABLE;

  /** The block that holds its stack; 0 for the main thread, and once it is dead. */
  long stackBlock;

  /** The thread that it is waiting for. */
  @Nullable GreenThread joining;

  long result = Values.NIL;
  boolean failed;

  GreenThread(long object, long context, StackStart stackStart, ThreadState state) {
    this.object = object;
    this.context = context;
    this.stackStart = stackStart;
    this.state = state;
  }

  boolean canRun() {
    return status == Status.RUNNABLE || status == Status.TO_KILL;
  }

  /** Whether it may run again without anything that refers to it waking it. */
  boolean isRoot() {
    return canRun() || joining != null || state.loading;
  }
}
