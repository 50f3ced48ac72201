package org.rootscan.gc.event;

import java.util.Map;

/**
 * The heap at one moment.
 *
 * @param allocated objects made since the start
 * @param freed objects reclaimed since the start
 * @param pages the blocks that the slots are in: heaps, for {@code ruby18}
 * @param details the collector's own figures, by name
 */
public record Census(
    long allocated, long freed, long slots, long pages, Map<String, Long> details) {
  // Details that mean the same under every collector that has them.
  public static final String TRACED = "traced";
  public static final String MOVED = "moved";
  public static final String BARRIER_OPERATIONS = "barrierOperations";
  public static final String LONGEST_PAUSE = "longestPause";
  public static final String TABLE_BYTES = "tableBytes";

  /** Slots in use, with garbage that has not been reclaimed yet. */
  public long live() {
    return allocated - freed;
  }
}
