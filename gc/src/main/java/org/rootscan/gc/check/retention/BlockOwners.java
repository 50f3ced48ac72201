package org.rootscan.gc.check.retention;

import java.util.HashMap;
import java.util.Map;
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
        object -> {
          heap.forEachBuffer(
              object,
              block -> owners.put(allocations.numberAt(block), allocations.numberAt(object)));
          owners.put(allocations.numberAt(heap.structOf(object)), allocations.numberAt(object));
        });
    owners.remove(0);
  }

  /** 0 if no object does. */
  public int of(int block) {
    return owners.getOrDefault(block, 0);
  }
}
