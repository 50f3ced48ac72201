package org.rootscan.gc.collector.ruby31;

import org.rootscan.vm.config.Settings;

/**
 * Counts what is malloc'd since the last collection and since the last major one. Frees count
 * against both.
 */
final class MallocLimits {
  private static final double DECAY = 0.98;

  long increase;
  long limit;
  long oldIncrease;
  long oldLimit;

  private final Settings settings;

  MallocLimits(Settings settings) {
    this.settings = settings;
    limit = settings.number(Ruby31Type.MALLOC_LIMIT);
    oldLimit = settings.number(Ruby31Type.OLDMALLOC_LIMIT);
  }

  void add(long change) {
    increase = Math.max(0, increase + change);
    oldIncrease = Math.max(0, oldIncrease + change);
  }

  /**
   * Starts a new count, and returns whether a minor collection should be followed by a major one.
   */
  boolean collectionStarts(boolean major, boolean becauseOfOldMalloc) {
    limit =
        increase > limit
            ? Math.min(
                (long) ((double) increase * settings.real(Ruby31Type.MALLOC_GROWTH)),
                settings.number(Ruby31Type.MALLOC_MAX))
            : Math.max((long) ((double) limit * DECAY), settings.number(Ruby31Type.MALLOC_LIMIT));
    increase = 0;
    double growth = settings.real(Ruby31Type.OLDMALLOC_GROWTH);
    if (major) {
      oldIncrease = 0;
      if (!becauseOfOldMalloc) {
        oldLimit =
            Math.max(
                (long) ((double) oldLimit / (1 + (growth - 1) / 10)),
                settings.number(Ruby31Type.OLDMALLOC_LIMIT));
      }
    } else if (oldIncrease > oldLimit) {
      oldLimit =
          Math.min((long) ((double) oldLimit * growth), settings.number(Ruby31Type.OLDMALLOC_MAX));
      return true;
    }
    return false;
  }
}
