package org.rootscan.gc.check.retention;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.TrackingEngine;

/**
 * Which object owns or wraps each malloc'd block, at one moment. Both go by their allocation
 * numbers.
 */
public final class BlockOwners {
  private final Map<Integer, Integer> owners = new HashMap<>();

  public BlockOwners(TrackingEngine tracker) {
    CheckedHeap heap = tracker.heap();
    AllocationTable allocations = tracker.allocations();
    heap.forEachObject(
        object ->
            heap.forEachBlock(
                object,
                block -> owners.put(allocations.liveAt(block), allocations.liveAt(object))));
    owners.remove(0);
  }

  /** 0 if no object does. */
  public int of(int block) {
    return owners.getOrDefault(block, 0);
  }

  public Stream<Integer> all() {
    return owners.values().stream().distinct();
  }
}
