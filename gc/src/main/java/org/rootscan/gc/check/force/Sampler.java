package org.rootscan.gc.check.force;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.rootscan.gc.check.track.CallStack;

/**
 * Chooses the points at which to force a collection, so that each way of getting to one is tried
 * and a long run stays quick.
 */
public final class Sampler {
  /** So many points are all taken. */
  private static final int EVERY_POINT_UP_TO = 100;

  /**
   * After that each call stack has its first visits, and then each visit whose number is a power of
   * two.
   */
  private static final int FIRST_VISITS = 8;

  /** Further stacks are told apart by their innermost call alone. */
  private static final int MOST_STACKS = 100_000;

  // The objects and words that collections may look at, before only first visits are taken.
  private static final long FREE_WORK = 20_000_000;
  private static final long WORK_FOR_INSTRUCTION = 4;

  private final Map<Long, long[]> visits = new HashMap<>();
  private final BitSet sites = new BitSet();
  private long points;
  private long taken;

  /**
   * Whether to collect here.
   *
   * @param work what collections have looked at so far
   */
  public boolean takes(CallStack stack, int site, long work, long instructions) {
    sites.set(site);
    long key = visits.size() < MOST_STACKS || visits.containsKey(stack.key()) ? stack.key() : site;
    long visit = ++visits.computeIfAbsent(key, absent -> new long[1])[0];
    boolean affordable = work < FREE_WORK + WORK_FOR_INSTRUCTION * instructions;
    boolean take =
        ++points <= EVERY_POINT_UP_TO
            || visit == 1
            || (affordable && (visit <= FIRST_VISITS || Long.bitCount(visit) == 1));
    taken += take ? 1 : 0;
    return take;
  }

  public Coverage coverage() {
    return new Coverage(1, points, taken, sites.cardinality(), visits.size());
  }
}
