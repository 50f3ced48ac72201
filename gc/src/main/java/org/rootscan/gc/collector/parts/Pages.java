package org.rootscan.gc.collector.parts;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.gc.roots.PointerTest;

/** Numbered pages of slots, taken from malloc many at a time and never given back. */
public final class Pages implements PointerTest {
  private final Malloc malloc;
  private final Slots slots;
  private final int shift;
  private final long pageBytes;
  private final long origin;
  private final BitSet present = new BitSet();
  private long count;
  private long lomem = Long.MAX_VALUE;
  private long himem;

  /** The size must be a power of two. */
  public Pages(Environment environment, int slotsInPage) {
    malloc = environment.malloc();
    slots = environment.slots();
    shift = Integer.numberOfTrailingZeros(slotsInPage);
    pageBytes = (long) slotsInPage * slots.size();
    origin = malloc.start() - malloc.start() % slots.size();
  }

  /** No slot lies below this. */
  public long origin() {
    return origin;
  }

  /**
   * Adds up to so many pages of free slots, and gives their numbers, the highest first.
   *
   * @return false if there is no memory even for one
   */
  public boolean grow(long wanted, IntConsumer added) {
    long block = malloc.allocate((wanted + 1) * pageBytes);
    if (block == 0) {
      return wanted > 1 && grow(wanted / 2, added);
    }
    int first = pageOf(block + pageBytes - 1);
    slots.memory().fill(start(first), wanted * pageBytes, 0);
    present.set(first, first + (int) wanted);
    count += wanted;
    lomem = Math.min(lomem, start(first));
    himem = Math.max(himem, start(first + (int) wanted));
    for (int page = first + (int) wanted - 1; page >= first; page--) {
      added.accept(page);
    }
    return true;
  }

  public long count() {
    return count;
  }

  public long slotCount() {
    return count << shift;
  }

  public int pageOf(long address) {
    return slots.count(address - origin) >> shift;
  }

  public long start(int page) {
    return origin + page * pageBytes;
  }

  public long end(int page) {
    return start(page + 1);
  }

  public List<Extent> extents() {
    return present.stream().mapToObj(page -> new Extent(start(page), end(page))).toList();
  }

  /**
   * The next slot by address that holds an object, on the pages that pass a test. 0 comes before
   * the first and after the last.
   */
  public long objectAfter(long object, IntPredicate wanted) {
    long from = object == 0 ? origin : object + slots.size();
    for (int page = present.nextSetBit(pageOf(from));
        page >= 0;
        page = present.nextSetBit(page + 1)) {
      for (long slot = Math.max(from, start(page));
          slot < end(page) && wanted.test(page);
          slot += slots.size()) {
        if (slots.has(slot, Flags.TYPE)) {
          return slot;
        }
      }
    }
    return 0;
  }

  /** Gives every slot, free or not, by address. */
  public void forEachSlot(LongConsumer action) {
    for (int page = present.nextSetBit(0); page >= 0; page = present.nextSetBit(page + 1)) {
      for (long slot = start(page); slot < end(page); slot += slots.size()) {
        action.accept(slot);
      }
    }
  }

  @Override
  public long lomem() {
    return lomem;
  }

  @Override
  public long himem() {
    return himem;
  }

  @Override
  public boolean isPointerToHeap(long word) {
    int index = slots.index(word - origin);
    return word < himem && index >= 0 && present.get(index >> shift);
  }
}
