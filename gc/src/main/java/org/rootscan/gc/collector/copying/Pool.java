package org.rootscan.gc.collector.copying;

import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.Pages;

/** The pages that are in neither space. All their slots are free. */
final class Pool {
  private static final int FEWEST_ADDED = 16;

  final Pages pages;
  private final LongStack free = new LongStack();

  Pool(Pages pages) {
    this.pages = pages;
  }

  /** A page, or -1 if there is no memory for one. */
  int take() {
    boolean any =
        !free.isEmpty() || pages.grow(Math.max(FEWEST_ADDED, pages.count() / 16), free::push);
    return any ? (int) free.pop() : -1;
  }

  void giveBack(int page) {
    free.push(page);
  }

  int size() {
    return free.size();
  }
}
