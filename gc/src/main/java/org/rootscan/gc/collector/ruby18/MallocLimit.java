package org.rootscan.gc.collector.ruby18;

/** Starts a collection when enough has been malloc'd, since dead objects may own most of it. */
final class MallocLimit {
  private long limit;
  private long increase;

  MallocLimit(long first) {
    limit = first;
  }

  boolean wouldBePassedBy(long bytes) {
    return bytes > limit - increase;
  }

  /** Frees never count, and a realloc counts its whole new size. */
  void add(long bytes) {
    increase += bytes;
  }

  /** An overshoot raises the limit by the share of the heap that lived. It never falls. */
  void afterSweep(long live, long free) {
    if (increase > limit) {
      limit += (long) ((double) (increase - limit) * (double) live / (double) (live + free));
    }
    increase = 0;
  }

  long limit() {
    return limit;
  }

  long increase() {
    return increase;
  }
}
