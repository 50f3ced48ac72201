package org.rootscan.gc.collector;

/** How a collector numbers objects, for {@code object_id}. */
public interface ObjectIds {
  /** The id of a heap object, or of a dead one that is being finalized. */
  long idOf(long object);

  /** The slot that has this id now, or had it last; 0 if no object ever could have. */
  long slotWith(long id);
}
