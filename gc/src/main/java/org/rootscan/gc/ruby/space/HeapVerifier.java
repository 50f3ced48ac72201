package org.rootscan.gc.ruby.space;

import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.libc.Malloc;

/** Checks the collector's invariants and malloc's after every collection. */
final class HeapVerifier implements CollectorListener {
  private final Collector collector;
  private final Malloc malloc;

  HeapVerifier(Collector collector, Malloc malloc) {
    this.collector = collector;
    this.malloc = malloc;
  }

  @Override
  public void collectionFinished(Census census) {
    collector.verify();
    malloc.verify();
  }
}
