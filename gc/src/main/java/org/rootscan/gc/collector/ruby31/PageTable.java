package org.rootscan.gc.collector.ruby31;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.roots.PointerTest;

/**
 * Every page, in the order of their addresses, and the test of whether a word points into one.
 *
 * <p>Ruby finds a page by binary search. Guest memory is one short run of addresses, so here the
 * table has a place for every 16 KiB of it, and the search is an index.
 */
final class PageTable implements PointerTest {
  private final Slots slots;
  private final long origin;
  private @Nullable Page[] pages = {};
  private long lomem = Long.MAX_VALUE;
  private long himem;

  PageTable(Slots slots) {
    this.slots = slots;
    origin = slots.memory().base() & -Page.SIZE;
  }

  void add(Page page) {
    int index = indexOf(page.base);
    if (index >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * index);
    }
    pages[index] = page;
    lomem = Math.min(lomem, page.start);
    himem = Math.max(himem, page.end);
  }

  void remove(Page page) {
    pages[indexOf(page.base)] = null;
  }

  Page pageOf(long slot) {
    return requireNonNull(pages[indexOf(slot)]);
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
    Page page = pageWithSlot(word);
    return page != null && !page.inTomb;
  }

  /** Whether a word is the address of a slot, in eden or in the tomb. */
  boolean isSlot(long word) {
    return pageWithSlot(word) != null;
  }

  private @Nullable Page pageWithSlot(long word) {
    if (word < lomem || word > himem || !slots.isAligned(word)) {
      return null;
    }
    Page page = pages[indexOf(word)];
    return page != null && page.start <= word && word < page.end ? page : null;
  }

  /** The slot that follows another, by address. 0 comes before the first and after the last. */
  long slotAfter(long slot) {
    if (slot != 0 && slot + slots.size() < pageOf(slot).end) {
      return slot + slots.size();
    }
    for (int index = slot == 0 ? 0 : indexOf(slot) + 1; index < pages.length; index++) {
      Page page = pages[index];
      if (page != null) {
        return page.start;
      }
    }
    return 0;
  }

  List<Extent> extents() {
    return Stream.of(pages)
        .filter(Objects::nonNull)
        .map(page -> new Extent(page.start, page.end))
        .toList();
  }

  private int indexOf(long address) {
    return (int) ((address - origin) >>> Page.SHIFT);
  }
}
