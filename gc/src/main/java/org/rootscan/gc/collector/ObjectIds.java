package org.rootscan.gc.collector;

/** How a collector numbers objects, for {@code object_id}. */
public interface ObjectIds {
  /** Stands for the slot of an object that has died, where its id is not used again. */
  long GONE = -1;

  /** The id of a heap object, or of a dead one that is being finalized. */
  long idOf(long object);

  /**
   * The slot that has this id nowor had it last, or {@link #GONE}; 0 if no object ever could have.
   */
  long slotWith(long id);
}
