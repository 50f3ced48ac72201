package org.rootscan.tools.run;

import java.util.function.ToLongFunction;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Statistics;

/**
 * What tells one collector from another, for one run.
 *
 * @param longestPause in units of work: objects traced, and slots and counts touched
 */
public record Costs(
    long traced,
    long moved,
    long pinnedPages,
    long barrierOperations,
    long longestPause,
    long peakHeapBytes,
    long fragmentationPercent) {
  public static Costs of(Statistics stats, Footprint footprint) {
    ToLongFunction<String> figure = name -> stats.figures().getOrDefault(name, 0L);
    return new Costs(
        figure.applyAsLong(Census.TRACED),
        figure.applyAsLong(Census.MOVED),
        footprint.pinnedPages(),
        figure.applyAsLong(Census.BARRIER_OPERATIONS),
        figure.applyAsLong(Census.LONGEST_PAUSE),
        footprint.peakBytes(),
        footprint.percentWasted());
  }
}
