package org.rootscan.gc.collector.mark;

import java.util.Arrays;

/** A stack of ints whose array is open to the mark loop. */
final class IntStack {
  int[] items = new int[256];
  int size;

  boolean isEmpty() {
    return size == 0;
  }

  void push(int item) {
    reserve(1);
    pushReserved(item);
  }

  /** For a loop that has made room beforehand. */
  void pushReserved(int item) {
    items[size++] = item;
  }

  int pop() {
    return items[--size];
  }

  void reserve(int more) {
    if (more > items.length - size) {
      items = Arrays.copyOf(items, Math.max(size + more, 2 * items.length));
    }
  }

  void pushAll(int[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, items, size, more.length);
    size += more.length;
  }

  /** Removes so many items, at most half, from the bottom. Those from the top fill the gap. */
  int[] takeOldest(int count) {
    int[] taken = Arrays.copyOf(items, count);
    size -= count;
    System.arraycopy(items, size, items, 0, count);
    return taken;
  }
}
