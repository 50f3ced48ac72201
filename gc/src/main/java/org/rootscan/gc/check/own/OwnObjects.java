package org.rootscan.gc.check.own;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.Census;

/** The objects that the collector has handed out and not taken back. */
final class OwnObjects {
  private final TrackingEngine tracker;
  private final NavigableMap<Long, Allocation.Own> live = new TreeMap<>();

  /** The dead whose memory no object has had since. */
  private final NavigableMap<Long, Allocation.Own> dead = new TreeMap<>();

  private long lowest = Long.MAX_VALUE;
  private long highest;
  private long allocated;
  private long most;

  OwnObjects(TrackingEngine tracker) {
    this.tracker = tracker;
  }

  /** By address. */
  Collection<Allocation.Own> all() {
    return live.values();
  }

  long allocated() {
    return allocated;
  }

  /** The object that an address is in. */
  Allocation.@Nullable Own holding(long address) {
    Map.Entry<Long, Allocation.Own> below =
        address < lowest || address > highest ? null : live.floorEntry(address);
    return below != null && address - below.getKey() < Math.max(1, below.getValue().size)
        ? below.getValue()
        : null;
  }

  /** The object, dead or alive, whose memory an address is in. */
  Allocation.@Nullable Own lastHolding(long address) {
    Allocation.Own alive = holding(address);
    Map.Entry<Long, Allocation.Own> below = alive != null ? null : dead.floorEntry(address);
    if (below == null || address - below.getKey() >= below.getValue().size) {
      return alive;
    }
    Allocation block = tracker.allocations().blockHolding(address);
    return block != null && block.serial > below.getValue().serial ? null : below.getValue();
  }

  /** Those that have a byte in a range. */
  List<Allocation.Own> overlapping(long from, long length) {
    Allocation.Own first = holding(from);
    return List.copyOf(
        live.subMap(first != null ? first.address : from, from + Math.max(1, length)).values());
  }

  /**
   * Enters an object whose memory no other has, and gives it a number. The flag is false if it has
   * only moved.
   */
  void add(Allocation.Own object, boolean isNew) {
    tracker.allocations().numberOf(object);
    live.put(object.address, object);
    dead.subMap(object.address, object.address + object.size).clear();
    lowest = Math.min(lowest, object.address);
    highest = Math.max(highest, object.address + object.size);
    allocated += isNew ? 1 : 0;
    most = Math.max(most, live.size());
  }

  void end(Allocation.Own object, Death death) {
    live.remove(object.address, object);
    dead.put(object.address, object);
    tracker.allocations().end(object, death);
  }

  /**
   * The collector's pages are not known, and for its slots stands the most that there have been
   * objects.
   */
  Census census() {
    return new Census(allocated, allocated - live.size(), most, 0, Map.of());
  }
}
