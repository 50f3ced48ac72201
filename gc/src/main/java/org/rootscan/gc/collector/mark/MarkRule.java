package org.rootscan.gc.collector.mark;

/**
 * What becomes of an object's state when a reference to it is followed. An object is scanned each
 * time that its state changes.
 *
 * <p>The order of references must not matter to the last state, and one that is marked may change
 * only for an old parent, and only if it is not old itself.
 */
@FunctionalInterface
public interface MarkRule {
  /** For a collector that has no ages. */
  MarkRule PLAIN = (state, parentIsOld) -> state | SlotStates.MARKED;

  int next(int state, boolean parentIsOld);
}
