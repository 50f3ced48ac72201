package org.rootscan.gc.run;

import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.heap.EdgeVisitor;

/** Passes what the runtime traces on to the checker. */
record EdgeAdapter(Edges edges) implements EdgeVisitor {
  @Override
  public boolean seesImmediates() {
    return true;
  }

  @Override
  public void field(long location) {
    edges.field(location);
  }

  @Override
  public void movable(long value) {
    edges.movable(value);
  }

  @Override
  public void pinned(long value) {
    edges.pinned(value);
  }

  @Override
  public void ambiguous(long slot) {
    edges.pinned(slot);
  }
}
