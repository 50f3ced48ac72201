package org.rootscan.gc.check;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;

/** An int for every 2 bytes of guest memory. Pages of it are made when they are first written. */
final class SparseInts {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  private final long base;
  private final int[] @Nullable [] pages;

  SparseInts(MachineSpec spec) {
    base = spec.base();
    pages = new int[(int) (spec.memorySize() >> (PAGE_BITS + 1)) + 1][];
  }

  /** 0 outside memory. */
  int get(long address) {
    long page = (address - base) >>> (PAGE_BITS + 1);
    int[] values = page < pages.length ? pages[(int) page] : null;
    return values == null ? 0 : values[indexOf(address)];
  }

  void set(long address, int value) {
    int page = (int) ((address - base) >>> (PAGE_BITS + 1));
    int[] values = pages[page];
    if (values == null) {
      if (value == 0) {
        return;
      }
      values = new int[PAGE];
      pages[page] = values;
    }
    values[indexOf(address)] = value;
  }

  void fill(long address, long length, int value) {
    for (long at = address & -2; at < address + length; at += 2) {
      set(at, value);
    }
  }

  /** Gives each address whose value passes a test that 0 does not, in ascending order. */
  void forEach(IntPredicate wanted, LongConsumer action) {
    for (int page = 0; page < pages.length; page++) {
      int[] values = pages[page];
      for (int i = 0; values != null && i < PAGE; i++) {
        if (values[i] != 0 && wanted.test(values[i])) {
          action.accept(base + 2 * ((long) page * PAGE + i));
        }
      }
    }
  }

  private int indexOf(long address) {
    return (int) ((address - base) >> 1) & (PAGE - 1);
  }
}
