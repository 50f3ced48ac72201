package org.rootscan.gc.collector;

import org.rootscan.gc.heap.EdgeVisitor;

/** What a collector asks of the runtime. */
public interface Mutator {
  /** Shows the visitor every root, in Ruby's order. */
  void scanRoots(EdgeVisitor visitor);

  /** Frees what a dead object owns. Its slot is the collector's to deal with. */
  void release(long object);

  /** Whether so much of the machine stack is in use that marking should not recurse. */
  boolean isStackNearlyFull();

  /** Says that memory has run out, and returns what to throw. */
  RuntimeException outOfMemory();
}
