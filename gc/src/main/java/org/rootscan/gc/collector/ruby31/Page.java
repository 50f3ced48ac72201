package org.rootscan.gc.collector.ruby31;

import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.machine.Memory;

/** 16 KiB of slots, at a multiple of 16 KiB. */
final class Page {
  static final int SHIFT = 14;
  static final int SIZE = 1 << SHIFT;

  final long base;

  /** The first multiple of the slot size after the page's header word. */
  final long start;

  /** The address after the last slot. */
  final long end;

  final int slots;
  final Freelist freelist;

  /** The length of the freelist when the page was last swept. */
  int freeSlots;

  int zombies;
  boolean inTomb;

  /** Whether its unmarked objects are garbage that the sweep has yet to reach. */
  boolean awaitsSweep;

  Page(long base, Slots layout) {
    this.base = base;
    int size = layout.size();
    start = (base + layout.memory().wordSize() + size - 1) / size * size;
    slots = (int) ((base + usableBytes(layout.memory()) - start) / size);
    end = start + (long) slots * size;
    freelist = new Freelist(layout, start, end);
  }

  /**
   * The last bytes of a page are malloc's header for the next, so that pages can lie side by side.
   */
  static int usableBytes(Memory memory) {
    return SIZE - 2 * memory.wordSize();
  }

  void addFree(long slot) {
    freelist.push(slot);
    freeSlots++;
  }
}
