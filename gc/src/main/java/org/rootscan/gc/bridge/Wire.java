package org.rootscan.gc.bridge;

/**
 * The records of a message, as the shim's {@code wire.c} has them too. Each comment gives the words
 * that follow.
 */
final class Wire {
  /**
   * From Ruby: object, flags, traits, class, length, the String whose bytes it has stopped sharing
   * or 0.
   */
  static final int DESCRIBE = 1;

  /** Object, the size of its buffer, offset, bytes. */
  static final int CONTENT = 2;

  /** Object: its changes are told no longer. */
  static final int UNWATCH = 3;

  /** Object: Ruby has dropped it. */
  static final int GONE = 4;

  /** Fiber: its newest call of the guest has been left by a jump. */
  static final int UNWOUND = 5;

  /** Fiber: it will never run again. */
  static final int ABANDONED = 6;

  /** What came before was sent by the process that this one was forked from. */
  static final int FORKED = 7;

  /** Fiber, callback, arguments. */
  static final int ENTER = 8;

  /** Fiber, errno, result, outputs. */
  static final int RESULT = 9;

  static final int ANSWER = 10;

  /** To Ruby: object, offset, bytes. */
  static final int WRITE = 1;

  /** Object, flags to set, flags to clear. */
  static final int FLAGS = 2;

  /** Object: it has no mirror any more. */
  static final int DROP = 3;

  /**
   * Function, its name if it is new, mode, errno, the kind of its result, each argument after its
   * kind, 0.
   */
  static final int CALL = 4;

  /** Result. */
  static final int DONE = 5;

  /** Whether the stack overflowed, message. */
  static final int FAULT = 6;

  /** One of the questions, and what that is about. */
  static final int QUERY = 7;

  // Questions.
  static final int REFRESH = 0;
  static final int FETCH = 1;
  static final int VARIABLE = 2;
  static final int HOLD = 3;
  static final int COLLECT = 4;
  static final int BACKTRACE = 5;

  // Callbacks that are the bridge's own.
  static final int INIT = -1;
  static final int RECLAIM = -2;
  static final int MEASURE = -3;
  static final int EXITING = -4;

  // Traits.
  static final int IS_WRAPPER = 1;
  static final int IS_EMBEDDED = 2;
  static final int HAS_HIDDEN_CLASS = 4;
  static final int IS_WATCHED = 8;
  static final int IS_COPIED = 16;
  static final int WAS_FREED = 32;

  // Modes of a call.
  static final int IS_NATIVE = 1;
  static final int RUNS_RUBY = 2;
  static final int WANTS_BYTES = 4;
  static final int IS_GUARDED = 8;

  // The guest's, whatever the version of Ruby.
  static final long NIL = 8;
  static final long UNDEF = 0x34;

  private Wire() {}

  static boolean isImmediate(long value) {
    return (value & 7) != 0 || value == 0 || value == NIL;
  }
}
