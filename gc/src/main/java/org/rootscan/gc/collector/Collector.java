package org.rootscan.gc.collector;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.roots.PointerTest;

/** What the runtime asks of a collector. */
public interface Collector {
  /** What a unit of {@link #work} counts as on the program's clock. */
  long NANOSECONDS_FOR_WORK = 10;

  PointerTest pointerTest();

  /** Returns a zeroed slot, collecting or growing first if it must. */
  long allocate();

  /** Collects everything that can be, now, unless collection is disabled. */
  void collect(Trigger trigger);

  /** Collects as a method of {@code GC} asks. */
  default void collect(Request request) {
    collect(request.trigger());
  }

  /** {@code rb_gc_location}: where an object is, if it has just moved. */
  default long location(long value) {
    return value;
  }

  default Moves latestMoves() {
    return Moves.none();
  }

  /**
   * {@code GC.stat}. If this is empty, the runtime gives the keys that it can work out from a
   * {@link Census}.
   */
  default Map<String, Long> stat() {
    return Map.of();
  }

  LatestCollection latest();

  /** Objects marked and slots swept, in all collections. */
  long work();

  /** Whether the collector is running, so that guest code can only be one of its callbacks. */
  boolean isCollecting();

  /** Called before {@code xmalloc}. It may collect. */
  void beforeMalloc(long bytes);

  /** Called before {@code xrealloc}. It may collect. */
  void beforeRealloc();

  /**
   * Called when the xmalloc family has made, resized or freed a block.
   *
   * @param requested the bytes asked for; 0 for a free
   * @param change how much the block's usable size grew
   */
  void accountMalloc(long requested, long change);

  /**
   * The write barrier: a reference has been stored in an object. Either may be a special constant.
   */
  default void written(long owner, long value) {}

  /**
   * The same barrier before a store of the runtime's, which can also say what is being replaced.
   *
   * @param location the word that is about to be written; 0 if it holds no VALUE yet
   */
  default void storing(long owner, long location, long value) {
    written(owner, value);
  }

  /** So many words of an object, from an address, are about to stop being its references. */
  default void erasing(long owner, long first, long words) {}

  /** Says that stores into an object may from now on bypass {@link #written}. */
  default void unprotect(long object) {}

  /**
   * {@code rb_gc_force_recycle}: the program says that an object is dead. The collector may ignore
   * it.
   */
  default void recycle(long object) {}

  /** Whether it heeds {@link #recycle}. */
  default boolean recycles() {
    return false;
  }

  /**
   * Finishes any marking or sweeping that is being done a step at a time, so that every object is
   * really live.
   */
  default void finishCycle() {}

  /** The object that follows another in heap order. 0 comes before the first and after the last. */
  long objectAfter(long object);

  default void forEachObject(LongConsumer action) {
    for (long object = objectAfter(0); object != 0; object = objectAfter(object)) {
      action.accept(object);
    }
  }

  /** The object, or the free slot, whose words an address is among; or 0. */
  default long objectHolding(long address, int slotSize) {
    return pointerTest().slotContaining(address, slotSize);
  }

  /** Where the slots are, by address. */
  List<Extent> pages();

  default Set<Trait> traitsOf(long object) {
    return Set.of();
  }

  Finalization finalization();

  ObjectIds ids();

  Census census();

  /**
   * Does one complete mark from the roots and no sweep, for benchmarks. The program cannot go on
   * afterwards.
   *
   * @return the objects marked
   */
  long markOnly();

  /**
   * As {@link #markOnly}, with every object as young as when it was made. That differs only where
   * marking ages objects.
   */
  default long markOnlyAsYoung() {
    return markOnly();
  }

  /** Checks the collector's own invariants, and faults if one is broken. */
  void verify();
}
