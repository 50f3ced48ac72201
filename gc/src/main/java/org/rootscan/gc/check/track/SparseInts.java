package org.rootscan.gc.check.track;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;

/** An int for every 2 bytes of guest memory. Pages of it are made when they are first written. */
final class SparseInts {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  private final long base;
  private final int[] @Nullable [] pages;

  /**
   * Stands for each page that has only had bits set, all over: a large block that is never used.
   */
  private final int[] uniform = new int[PAGE];

  SparseInts(MachineSpec spec) {
    base = spec.base();
    // Twice the memory, because a collector's VALUEs may lie in as large a range just past it.
    pages = new int[(int) (spec.memorySize() >> PAGE_BITS) + 2][];
  }

  /** 0 outside memory. */
  int get(long address) {
    long page = (address - base) >>> (PAGE_BITS + 1);
    int[] values = page < pages.length ? pages[(int) page] : null;
    return values == null ? 0 : values[indexOf(address)];
  }

  void set(long address, int value) {
    fill(address, 1, value);
  }

  /** Every store of the program comes through here. */
  void fill(long address, long length, int value) {
    int[] values = length <= Long.BYTES && length > 0 ? pages[pageOf(address)] : null;
    int first = indexOf(address);
    int last = indexOf(address + length - 1);
    if (values == null || values == uniform || last < first) {
      fillPages(address, length, value);
      return;
    }
    values[first] = value;
    values[last] = value;
    if (last - first > 1) {
      values[first + 1] = value;
      values[last - 1] = value;
      values[first + 2] = value;
    }
  }

  private void fillPages(long address, long length, int value) {
    for (long at = address & -2, end = address + length; at < end; ) {
      int from = indexOf(at);
      int count = (int) Math.min(PAGE - from, (end - at + 1) >> 1);
      int[] values = value == 0 && pages[pageOf(at)] == null ? null : page(at);
      if (values != null) {
        Arrays.fill(values, from, from + count, value);
      }
      at += 2L * count;
    }
  }

  /** Sets bits in a range, and keeps the others. It must be the same bits each time. */
  void or(long address, long length, int bits) {
    for (long at = address, end = address + length; at < end; ) {
      int from = indexOf(at);
      int count = (int) Math.min(PAGE - from, (end - at + 1) >> 1);
      int[] values = pages[pageOf(at)];
      if (count == PAGE && (values == null || values == uniform)) {
        if (uniform[0] == 0) {
          Arrays.fill(uniform, bits);
        }
        pages[pageOf(at)] = uniform;
      } else {
        values = page(at);
        for (int i = 0; i < count; i++) {
          values[from + i] |= bits;
        }
      }
      at += 2L * count;
    }
  }

  /** The first address of a range whose value has one of some bits; or the range's end. */
  long nextWith(int bits, long from, long to) {
    for (long at = from; at < to; ) {
      int[] values = pages[pageOf(at)];
      int first = indexOf(at);
      int end = (int) Math.min(PAGE, first + ((to - at + 1) >> 1));
      for (int i = first; values != null && values != uniform && i < end; i++) {
        if ((values[i] & bits) != 0) {
          return at + 2L * (i - first);
        }
      }
      at += 2L * (end - first);
    }
    return to;
  }

  /** Whether some of a range is in a page that {@link #nextWith} passes over though it has bits. */
  boolean isUniformIn(long address, long length) {
    for (int page = pageOf(address); page <= pageOf(address + length - 1); page++) {
      if (pages[page] == uniform) {
        return true;
      }
    }
    return false;
  }

  /** Gives the values, without repeating a neighbour's, and returns how many there are. */
  long forEachValue(IntConsumer action) {
    long count = 0;
    for (int[] values : pages) {
      for (int i = 0; values != null && values != uniform && i < PAGE; i++, count++) {
        if (i == 0 || values[i] != values[i - 1]) {
          action.accept(values[i]);
        }
      }
    }
    return count;
  }

  private int[] page(long address) {
    int[] values = pages[pageOf(address)];
    if (values == null || values == uniform) {
      values = values == null ? new int[PAGE] : uniform.clone();
      pages[pageOf(address)] = values;
    }
    return values;
  }

  private int pageOf(long address) {
    return (int) ((address - base) >>> (PAGE_BITS + 1));
  }

  private int indexOf(long address) {
    return (int) ((address - base) >> 1) & (PAGE - 1);
  }
}
