package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;

/**
 * Is told of what a program does that is, or may be, a bug. If a method returns, the program
 * carries on without doing harm.
 */
public interface UseListener {
  /**
   * The program uses something that is dead, or an address that is out of date.
   *
   * @param access what it does, to come before the thing's name: {@code 1-byte write, 4 bytes into}
   * @param source where it had loaded the value from, or 0
   */
  void used(Allocation stale, String access, long source);

  /** It reads or writes past an end of something live. */
  void overran(Allocation allocation, long address, long length, boolean write);

  /** A dmark marks a word that was never written, having loaded it from here or from 0. */
  void markedUnwritten(long source);

  /** A dmark marks what is no VALUE, and was made from this allocation if from any. */
  void markedNonObject(long value, @Nullable Allocation from);

  /** It frees what is no block, or one that was freed before. */
  void freedBadly(long address, @Nullable Allocation dead);

  /**
   * It finds an object's old address equal to its new one, which a real move would not have let it.
   */
  void compared(Allocation.OldAddress old, boolean inTable);

  /** It looks for an object in a table, at the index that the object had before it moved. */
  void lookedUp(Allocation key, KeyedStore store);
}
