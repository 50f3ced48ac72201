package org.rootscan.gc.collector.ruby31;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.heap.Slots;

/** The pages, and which of them allocation may use next. */
final class Heap {
  /** Pages in use, oldest first. */
  final List<Page> eden = new ArrayList<>();

  /** Pages with no live object. */
  final List<Page> tomb = new ArrayList<>();

  /** Eden pages with free slots. */
  final Deque<Page> free = new ArrayDeque<>();

  /**
   * Pages with free slots that are held back, so that the program can allocate between marking
   * steps.
   */
  final Deque<Page> pooled = new ArrayDeque<>();

  final PageTable table;

  /** The most slots that a page can have. */
  final int pageLimit;

  /** Pages that may still be added before the next collection. */
  long allowance;

  long edenSlots;
  long pooledSlots;
  long pagesMade;
  long pagesFreed;

  private final Environment environment;
  private final Slots slots;
  private final SideMetadata metadata;

  Heap(Environment environment, SideMetadata metadata) {
    this.environment = environment;
    this.metadata = metadata;
    slots = environment.slots();
    table = new PageTable(slots);
    pageLimit = (Page.SIZE - slots.memory().wordSize()) / slots.size();
  }

  long pages() {
    return pagesMade - pagesFreed;
  }

  long availableSlots() {
    return edenSlots + tomb.stream().mapToLong(page -> page.slots).sum();
  }

  /** Spends one page of the allowance, if there is any and memory can hold it. */
  boolean grow() {
    if (allowance == 0 || !addPage()) {
      return false;
    }
    allowance--;
    return true;
  }

  /** Adds a page to eden: one from the tomb if that has free slots, or else a new one. */
  boolean addPage() {
    Page page =
        tomb.stream().filter(dead -> !dead.freelist.isEmpty()).findFirst().orElseGet(this::newPage);
    if (page == null) {
      return false;
    }
    tomb.remove(page);
    page.inTomb = false;
    eden.add(page);
    edenSlots += page.slots;
    free.push(page);
    return true;
  }

  /** Moves a page to the tomb. It stays in the list of eden until {@link #endSweep}. */
  void moveToTomb(Page page) {
    page.inTomb = true;
    edenSlots -= page.slots;
    tomb.add(page);
  }

  /** Releases the tomb's pages, except those whose zombies have yet to be finalized. */
  void endSweep() {
    eden.removeIf(page -> page.inTomb);
    for (Page page : tomb) {
      if (page.zombies == 0) {
        table.remove(page);
        environment.malloc().free(page.base);
        pagesFreed++;
      }
    }
    tomb.removeIf(page -> page.zombies == 0);
    allowance = Math.max(allowance, tomb.size());
  }

  private @Nullable Page newPage() {
    long base = environment.malloc().allocateAligned(Page.usableBytes(slots.memory()), Page.SIZE);
    if (base == 0) {
      return null;
    }

    Page page = new Page(base, slots);
    for (long slot = page.start; slot < page.end; slot += slots.size()) {
      page.addFree(slot);
    }
    table.add(page);
    metadata.cover(page);
    pagesMade++;
    return page;
  }
}
