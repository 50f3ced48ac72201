package org.rootscan.gc.collector;

import org.rootscan.gc.event.HeapProbe;

/** Where a tool watches a collector. */
public final class GcHooks {
  private HeapProbe probe = HeapProbe.NONE;

  public HeapProbe probe() {
    return probe;
  }

  public void setProbe(HeapProbe listener) {
    probe = listener;
  }
}
