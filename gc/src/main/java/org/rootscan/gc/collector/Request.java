package org.rootscan.gc.collector;

import org.rootscan.gc.event.Trigger;

/**
 * A collection as {@code GC.start} and {@code GC.compact} can ask for one. A collector ignores what
 * it cannot do.
 */
public record Request(
    Trigger trigger,
    boolean full,
    boolean immediateMark,
    boolean immediateSweep,
    Compaction compaction) {
  /** How much is to be moved. */
  public enum Compaction {
    OFF,
    AUTO,
    ALL
  }

  /** Everything, at once. */
  public static Request complete(Trigger trigger) {
    return new Request(trigger, true, true, true, Compaction.OFF);
  }

  /** As little as the collector likes. */
  public static Request lazy(Trigger trigger) {
    return new Request(trigger, false, false, false, Compaction.OFF);
  }
}
