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

  /** The object, or the free slot, whose words an address is among; or 0. */
  long objectHolding(long address);

  /** Where an object's words are, which for a handle is not its value. */
  long addressOf(long object);

  int slotSize();

  ObjectKind kindOf(long object);

  /** Gives the objects that an object refers to. */
  void forEachChild(long object, LongConsumer action);

  default boolean refersTo(long parent, long child) {
    boolean[] found = {false};
    forEachChild(parent, value -> found[0] |= value == child);
    return found[0];
  }

  /** Gives the malloc'd blocks that the runtime frees with an object. */
  void forEachBuffer(long object, LongConsumer action);

  /** Gives those, and the program's own struct if the object wraps one. */
  void forEachBlock(long object, LongConsumer action);

  PointerTest pointerTest();

  /** The slot that the root scan takes a word to point at, or 0. */
  long slotFor(long word);

  /**
   * Runs the real scan of the roots, which sends its events to the collector's listeners, and gives
   * the objects that it finds.
   */
  void scanRoots(LongConsumer action);

  /** Where the scan believes that the running thread's stack starts. */
  StackStart stackStart();

  /** Gives each object that has finalizers, with the object that holds them. */
  void forEachFinalizer(BiConsumer<Long, Long> action);

  /** The bytes outside the heap that the program has told the collector of. */
  long reportedBytes();
}
