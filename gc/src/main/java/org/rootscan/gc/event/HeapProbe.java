package org.rootscan.gc.event;

/**
 * Is told of each object, for tools that follow them one by one. It must not change the machine.
 */
public interface HeapProbe {
  /** Hears nothing. */
  HeapProbe NONE = new HeapProbe() {};

  default void objectMade(long slot) {}

  /** An object is dead. What it owns has not been released yet. */
  default void objectFreed(long slot) {}

  /** The program has declared an object dead, and nothing that it owns will be released. */
  default void objectRecycled(long slot) {}

  default void objectMoved(long from, long to) {}

  /** An object is in another slot, and its VALUE has not changed. */
  default void objectSlid(long object) {}

  /** What is freed from now on belongs to the object in this slot; with 0, to none. */
  default void releasing(long slot) {}

  /** The runtime is about to look at the object that a VALUE names. */
  default void using(long value) {}

  /**
   * The runtime is about to use the argument in this {@code i} register, counting from 0, as a
   * VALUE.
   */
  default void takingArgument(int index) {}

  /** A dcompact asks where the object of a VALUE is now. */
  default void locating(long value) {}

  /** A table has found a key, in this word, to be the one that was looked for. */
  default void keyMatched(long location, long key) {}

  /** The running function has given a Symbol that Ruby 3 would keep in the heap. */
  default void symbolMade(long symbol) {}

  /** Such a Symbol has been given an ID, and so lives for ever. */
  default void symbolKept(long symbol) {}

  /**
   * A new String's buffer is a copy of the first argument. Had that been a literal, Ruby 3 would
   * not have copied it.
   */
  default void textCopied(long buffer) {}

  /** A String is about to be changed, for which Ruby 3 would now copy a literal's bytes. */
  default void modifying(long buffer) {}

  /** A function has set a tag, at this address, for jumps to come back to. */
  default void tagSet(long tag) {}

  /** An exception or another jump is going to a tag. */
  default void jumping(long tag) {}

  /** The program has read something that depends on when collections happen. */
  default void figureRead() {}

  /** The program has ended, and its finalizers are about to run. */
  default void ending() {}

  /** A dmark is marking a word, as a VALUE. Returns false if the runtime is to pass over it. */
  default boolean marking(long value) {
    return true;
  }
}
