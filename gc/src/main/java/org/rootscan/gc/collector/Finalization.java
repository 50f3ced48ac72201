package org.rootscan.gc.collector;

/** Dead objects whose slots wait until the runtime has run their finalizers. */
public interface Finalization {
  /** Takes the next from the queue, or returns 0. */
  long next();

  /** Frees a slot that {@link #next} gave. */
  void done(long slot);
}
