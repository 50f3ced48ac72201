package org.rootscan.gc.event;

import java.util.function.LongConsumer;

/**
 * A tool that decides in a collector's place which objects die, and has their dfrees and finalizers
 * run. The collector only takes back the memory that the tool has done with.
 */
public interface Supervisor {
  /** What a program may not do. */
  enum Misuse {
    ALLOCATION_IN_COLLECTION,
    MARK_OUTSIDE_DMARK,
    WITHOUT_GVL
  }

  /** A collection could start here. */
  void mayCollect();

  /** One could have, before the runtime called this function. */
  void mayCollectBefore(long function);

  /** Gives every object, dead or alive, that the collector must leave where it is. */
  void forEachKept(LongConsumer action);

  /** Whether an object that the collector still has is dead. */
  boolean isDead(long object);

  /** The program has reported a store to the write barrier. */
  void barrier(long owner, long value);

  /** This is a time for finalizers, and for the dfrees that may not run in a collection. */
  void finalizePending();

  /**
   * The runtime carries on afterwards, if it can.
   *
   * @param deed what was done, to follow a function's name
   */
  void misused(Misuse misuse, String deed);
}
