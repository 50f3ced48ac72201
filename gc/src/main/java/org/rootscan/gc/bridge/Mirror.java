package org.rootscan.gc.bridge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What the guest has of one of Ruby's objects: a slot, and perhaps a copy of its contents. */
final class Mirror {
  // The words of a slot.
  static final int CLASS = 8;
  static final int LENGTH = 16;
  static final int PATTERN = 16;
  static final int DMARK_OR_TYPE = 16;
  static final int DFREE_OR_TYPED = 24;
  static final int DATA = 32;
  static final int SIZE = 40;

  static final int T_STRING = 5;
  static final int T_REGEXP = 6;
  static final int T_ARRAY = 7;
  static final int T_MASK = 31;

  /** Its address in Ruby. */
  final long real;

  /** The VALUE that the guest has for it. */
  final long slot;

  /** As Ruby last had them. */
  long flags;

  long traits;
  long buffer;
  long bufferSize;

  /** How much of the buffer Ruby or the guest has ever filled. */
  long filled;

  long dirtyFrom = Long.MAX_VALUE;
  long dirtyTo;

  /** Buffers that it had while its contents were shared, and that Ruby has not freed. */
  final Deque<Long> formerBuffers = new ArrayDeque<>(0);

  /** Its bytes are a literal's, which last for ever. */
  boolean isLiteral;

  /** Other Strings had those, and they last as long as this does. */
  boolean ownsFormerBuffers;

  boolean isPinned;
  boolean isGone;
  boolean isUnprotected;

  /** What its dmark reported, and what its memory mentioned, in the latest collection. */
  List<Mirror> children = List.of();

  /** How many times wrappers had been reclaimed when it last crossed. */
  long crossedAt;

  Mirror(long real, long slot) {
    this.real = real;
    this.slot = slot;
  }

  int type() {
    return (int) flags & T_MASK;
  }

  boolean has(int trait) {
    return (traits & trait) != 0;
  }

  boolean isWrapper() {
    return has(Wire.IS_WRAPPER);
  }
}
