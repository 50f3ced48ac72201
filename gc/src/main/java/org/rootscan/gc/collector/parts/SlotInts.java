package org.rootscan.gc.collector.parts;

import java.util.Arrays;
import org.rootscan.gc.heap.Slots;

/** An int beside each slot, for what a collector knows of it. All start as 0. */
public final class SlotInts {
  private final Slots slots;
  private final long origin;
  private int[] values = {};

  /** No slot may lie below the origin. */
  public SlotInts(Slots slots, long origin) {
    this.slots = slots;
    this.origin = origin;
  }

  /** 0 for any word that is not exactly a slot. */
  public int get(long word) {
    int index = slots.index(word - origin);
    return index >= 0 && index < values.length ? values[index] : 0;
  }

  public void set(long slot, int value) {
    int index = slots.index(slot - origin);
    if (index >= values.length) {
      values =
          Arrays.copyOf(values, Math.min(index + index / 2 + 1024, slots.count(Integer.MAX_VALUE)));
    }
    values[index] = value;
  }

  public boolean has(long slot, int bits) {
    return (get(slot) & bits) != 0;
  }

  public void add(long slot, int bits) {
    set(slot, get(slot) | bits);
  }

  public void remove(long slot, int bits) {
    set(slot, get(slot) & ~bits);
  }

  public void clear() {
    Arrays.fill(values, 0);
  }
}
