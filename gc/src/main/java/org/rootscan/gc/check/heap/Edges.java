package org.rootscan.gc.check.heap;

/** Is shown references, from the roots or from an object. Any of them may be an immediate. */
public interface Edges {
  /** A word that holds one, and that the runtime keeps up to date. */
  void field(long location);

  /** One that a dmark has marked, and that a dcompact must keep up to date. */
  void movable(long value);

  /** One whose object cannot move. It may come from an ambiguous word, and so be a free slot. */
  void pinned(long value);
}
