package org.rootscan.gc.event;

import java.util.Locale;

/** The places that roots come from, in the order in which they are scanned. */
public enum RootSource {
  /** The syntax node being evaluated. */
  CURRENT_NODE,
  /** The nodes of the interpreter's frames, and of their temporary frames. */
  FRAMES,
  SCOPE,
  BLOCK_VARIABLES,
  /** The values of the finalizer table, and the old-style finalizers. */
  FINALIZERS,
  /** The setjmp dump. */
  REGISTERS,
  STACK,
  BACKING_STORE,
  /** The stack again, off word boundaries. */
  SHIFTED,
  /** The current cref, and the threads that can still run. */
  THREADS,
  /** The saved registers and stacks of suspended threads. */
  THREAD_STACKS,
  /** Addresses that were given to {@code rb_gc_register_address}. */
  REGISTERED,
  /** Objects that were given to {@code rb_gc_register_mark_object}. */
  MARK_OBJECTS,
  END_PROCS,
  GLOBALS,
  CLASS_TABLE,
  TRAPS,
  /** The instance variables of special constants. */
  SPECIAL_IVARS,
  PARSER;

  /** Its name in JSON and in tables: {@code backing-store}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether its words go through the pointer test, instead of being known to be VALUEs. */
  public boolean isConservative() {
    return this != THREADS && compareTo(REGISTERS) >= 0 && compareTo(REGISTERED) <= 0;
  }
}
