package org.rootscan.gc.ruby.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.machine.Memory;

/**
 * An int for each object, by its VALUE. All start as 0, and take no memory until one nearby is set.
 */
final class ObjectInts {
  private static final int PAGE_BITS = 10;

  private final long base;
  private final int shift;
  private int[] @Nullable [] pages = new int[0][];

  ObjectInts(Memory memory) {
    base = memory.base();
    // No two slots start within four words of each other.
    shift = Integer.numberOfTrailingZeros(4 * memory.wordSize());
  }

  int get(long object) {
    long index = (object - base) >>> shift;
    int[] page = index >>> PAGE_BITS < pages.length ? pages[(int) (index >>> PAGE_BITS)] : null;
    return page == null ? 0 : page[(int) index & (page.length - 1)];
  }

  void set(long object, int value) {
    int index = (int) ((object - base) >>> shift);
    int number = index >>> PAGE_BITS;
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number + 1);
    }
    int[] page = pages[number] != null ? pages[number] : new int[1 << PAGE_BITS];
    pages[number] = page;
    page[index & (page.length - 1)] = value;
  }
}
