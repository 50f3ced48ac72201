package org.rootscan.gc.collector.parts;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** A list of addresses that is not boxed, since it may have one for each object. */
public final class LongStack {
  private long[] items = new long[64];
  private int size;

  public void push(long item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public long pop() {
    return items[--size];
  }

  public long get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Gives the items from the oldest, with any that are pushed meanwhile, and then forgets them. */
  public void drain(LongConsumer action) {
    for (int i = 0; i < size; i++) {
      action.accept(items[i]);
    }
    size = 0;
  }

  /** Keeps those that pass a test, in order. */
  public void retain(LongPredicate wanted) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      items[kept] = items[i];
      kept += wanted.test(items[i]) ? 1 : 0;
    }
    size = kept;
  }
}
