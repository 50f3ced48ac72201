package org.rootscan.gc.collector;

import java.util.EnumMap;
import java.util.Map;
import org.rootscan.gc.heap.ObjectType;

/** The objects that the last compaction looked at, and those that it moved, by type. */
public record Moves(Map<ObjectType, Long> considered, Map<ObjectType, Long> moved) {
  public static Moves none() {
    return new Moves(new EnumMap<>(ObjectType.class), new EnumMap<>(ObjectType.class));
  }
}
