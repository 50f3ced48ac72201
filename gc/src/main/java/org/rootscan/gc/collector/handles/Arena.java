package org.rootscan.gc.collector.handles;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.libc.Malloc;

/**
 * The slots, as one row that is cut into malloc'd pages. Objects lie in it in order of age, with no
 * gaps but those of the dead.
 */
final class Arena {
  private static final int PAGE_SLOTS = 512;

  private final Malloc malloc;
  private final Slots slots;
  private final LongStack pages = new LongStack();

  /** The handle of each position in use. */
  private final LongStack owners = new LongStack();

  Arena(Environment environment) {
    malloc = environment.malloc();
    slots = environment.slots();
  }

  /** Positions in use. */
  int size() {
    return owners.size();
  }

  long capacity() {
    return (long) pages.size() * PAGE_SLOTS;
  }

  long pageCount() {
    return pages.size();
  }

  long ownerAt(int position) {
    return owners.get(position);
  }

  long slotAt(int position) {
    return pages.get(position / PAGE_SLOTS) + (long) (position % PAGE_SLOTS) * slots.size();
  }

  /** The slot that the next owner will have, or 0 if there is no memory for it. */
  long nextSlot() {
    if (size() == capacity()) {
      long page = malloc.allocate((long) PAGE_SLOTS * slots.size());
      if (page == 0) {
        return 0;
      }
      slots.memory().fill(page, (long) PAGE_SLOTS * slots.size(), 0);
      pages.push(page);
    }
    return slotAt(size());
  }

  void add(long handle) {
    owners.push(handle);
  }

  /**
   * Slides what is left toward the start, keeping its order, and tells the table.
   *
   * @param slid is given each object that moves
   */
  void slide(HandleTable table, LongConsumer slid) {
    int[] cursors = {0, 0};
    owners.retain(
        handle -> {
          long from = slotAt(cursors[0]++);
          // A handle that has been freed names another slot, even if it has been given out again.
          if (table.slotOf(handle) != from) {
            return false;
          }
          long to = slotAt(cursors[1]++);
          if (to != from) {
            slots.memory().copy(to, from, slots.size());
            slots.memory().setWord(from, 0);
            table.point(handle, to);
            slid.accept(handle);
          }
          return true;
        });
  }

  /** Gives back the pages past those that so many objects need. */
  void trimTo(long objects) {
    while (capacity() - PAGE_SLOTS >= objects) {
      malloc.free(pages.pop());
    }
  }

  /** The position of the slot that an address is in, or -1. */
  int positionOf(long address) {
    for (int page = 0; page < pages.size(); page++) {
      long offset = address - pages.get(page);
      if (offset >= 0 && offset < (long) PAGE_SLOTS * slots.size()) {
        return page * PAGE_SLOTS + slots.count(offset);
      }
    }
    return -1;
  }

  List<Extent> extents() {
    return IntStream.range(0, pages.size())
        .mapToLong(pages::get)
        .sorted()
        .mapToObj(page -> new Extent(page, page + (long) PAGE_SLOTS * slots.size()))
        .toList();
  }
}
