package org.rootscan.gc.check.heap;

import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.StackStart;

/**
 * A heap's objects, edges and roots. An object is known by the value that a program holds for it.
 * Whatever follows edges may run the program's own mark functions.
 */
public interface CheckedHeap {
  /** Whether a value is whole in itself, and so refers to nothing. */
  boolean isImmediate(long value);

  boolean isLive(long value);

  void forEachObject(LongConsumer action);

  /** Where an object's words are, which for a handle is not its value. */
  long addressOf(long object);

  int slotSize();

  ObjectKind kindOf(long object);

  /** Shows an object's references. */
  void trace(long object, Edges edges);

  /** Gives the objects that a dead object refers to, without running a dmark. */
  void forEachChildOfDead(long object, LongConsumer action);

  /** Gives the objects that it refers to. */
  void forEachChild(long object, LongConsumer action);

  /** Whether the collector must be told of each reference that is stored in an object. */
  boolean needsBarrier(long object);

  /** The program's own struct, if an object wraps one; else 0. */
  long structOf(long object);

  /** Whether an object has a mark function that is not called, because its struct is null. */
  boolean skipsMarkFunction(long object);

  /** Gives the malloc'd blocks that the runtime frees with an object. */
  void forEachBuffer(long object, LongConsumer action);

  PointerTest pointerTest();

  /** The slot that the root scan takes a word to point at, or 0. */
  long slotFor(long word);

  /**
   * Runs the real scan of the roots, which sends its events to the collector's listeners, and shows
   * what it finds.
   */
  void scanRoots(Edges edges);

  /** Gives the words that hold the addresses which the program has registered as roots. */
  void forEachRegistration(LongConsumer action);

  /** Where the scan believes that the running thread's stack starts. */
  StackStart stackStart();

  /** Gives each object that has finalizers, with the object that holds them. */
  void forEachFinalizer(BiConsumer<Long, Long> action);

  /** The bytes outside the heap that the program has told the collector of. */
  long reportedBytes();
}
