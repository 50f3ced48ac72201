package org.rootscan.gc.collector;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.Trigger;

/**
 * What {@code GC.latest_gc_info} reports.
 *
 * @param majorBy why the last collection was major; empty if it was not
 * @param trigger null before the first collection
 * @param state {@code none}, {@code marking} or {@code sweeping}, now
 */
public record LatestCollection(
    String majorBy,
    @Nullable Trigger trigger,
    boolean hadFinalizers,
    boolean immediateSweep,
    String state) {
  public static final LatestCollection NONE = new LatestCollection("", null, false, false, "none");

  /** One that was marked and swept in a single pause. */
  public static LatestCollection atOnce(Trigger trigger, boolean major, boolean hadFinalizers) {
    return new LatestCollection(major ? "force" : "", trigger, hadFinalizers, true, "none");
  }
}
