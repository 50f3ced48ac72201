package org.rootscan.gc.collector.parts;

import java.util.Map;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.Settings;

/** Starts a collection when enough has been malloc'd, since dead objects may own most of it. */
public final class MallocLimit {
  public static final Key.Whole KEY =
      new Key.Whole(
          "malloc-limit",
          "8000000",
          1,
          Long.MAX_VALUE,
          "bytes of xmalloc between collections, at first");

  private long limit;
  private long increase;

  public MallocLimit(Settings settings) {
    limit = settings.number(KEY);
  }

  public boolean wouldBePassedBy(long bytes) {
    return bytes > limit - increase;
  }

  /** Frees never count, and a realloc counts its whole new size. */
  public void add(long bytes) {
    increase += bytes;
  }

  /** An overshoot raises the limit by the share of the heap that lived. It never falls. */
  public void afterSweep(long live, long free) {
    if (increase > limit) {
      limit += (long) ((double) (increase - limit) * (double) live / (double) (live + free));
    }
    increase = 0;
  }

  /** Adds its state to a census. */
  public void report(Map<String, Long> details) {
    details.put("mallocIncrease", increase);
    details.put("mallocLimit", limit);
  }
}
