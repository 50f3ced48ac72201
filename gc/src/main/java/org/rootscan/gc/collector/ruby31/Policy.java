package org.rootscan.gc.collector.ruby31;

import java.util.EnumSet;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.Settings;

/**
 * Decides, when marking ends, whether the heap grows or shrinks and whether the next collection is
 * major.
 */
final class Policy {
  /**
   * A heap that is short of room grows, instead of having another major collection, this soon after
   * one.
   */
  private static final int COLLECTIONS_BETWEEN_MAJORS = 3;

  private static final double LEAST_GROWTH = 1.1;

  final EnumSet<MajorReason> due = EnumSet.noneOf(MajorReason.class);
  long oldLimit;
  long unprotectedLimit;

  private final Settings settings;
  private final Heap heap;

  Policy(Settings settings, Heap heap) {
    this.settings = settings;
    this.heap = heap;
  }

  /**
   * Takes in what marking found, and returns how many empty pages the sweep may give up.
   *
   * @param sinceMajor collections that have started since the last major one; 0 if this is one
   */
  long afterMarking(long sinceMajor, long marked, long old, long unprotected) {
    long total = heap.edenSlots + heap.allowance * heap.pageLimit;
    long reclaimable = total - marked;
    long minFree =
        Math.max(share(total, Ruby31Type.MIN_RATIO), settings.number(Ruby31Type.FREE_SLOTS));
    long maxFree =
        Math.max(share(total, Ruby31Type.MAX_RATIO), settings.number(Ruby31Type.INIT_SLOTS));
    boolean grows = reclaimable < minFree && sinceMajor < COLLECTIONS_BETWEEN_MAJORS;
    if (grows) {
      heap.allowance = extraPages(reclaimable, total);
      heap.grow();
    } else if (reclaimable < minFree) {
      due.add(MajorReason.NOFREE);
    }
    if (grows || sinceMajor == 0) {
      oldLimit = share(old, Ruby31Type.OLD_FACTOR);
      unprotectedLimit = share(unprotected, Ruby31Type.OLD_FACTOR);
    }
    if (unprotected > unprotectedLimit) {
      due.add(MajorReason.SHADY);
    }
    if (old > oldLimit) {
      due.add(MajorReason.OLDGEN);
    }
    return Math.max(0, reclaimable - maxFree) / heap.pageLimit;
  }

  /** Enough to leave the goal's share of the heap free, within the limits on growth. */
  private long extraPages(long free, long total) {
    long pages = heap.pages() + heap.allowance;
    double goal = settings.real(Ruby31Type.GOAL_RATIO);
    double most = settings.real(Ruby31Type.GROWTH);
    double factor =
        goal == 0 ? most : Math.min(most, (double) (total - free) / ((1 - goal) * (double) total));
    long extra = (long) ((factor < 1 ? LEAST_GROWTH : factor) * (double) pages) - pages;
    long cap = settings.number(Ruby31Type.GROWTH_MAX);
    return Math.max(1, cap == 0 ? extra : Math.min(extra, cap / heap.pageLimit));
  }

  private long share(long count, Key.Real ratio) {
    return (long) (settings.real(ratio) * (double) count);
  }
}
