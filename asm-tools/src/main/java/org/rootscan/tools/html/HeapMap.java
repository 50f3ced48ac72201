package org.rootscan.tools.html;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.html.HeapCells.State;
import org.rootscan.vm.config.Quantity;

/** The heap's slots in the order of their addresses, a fixed number to a cell. */
final class HeapMap {

  private static final int MOST_PAGES_LISTED = 400;

  private final ObjectSpace space;
  private final List<Extent> pages;
  private final long[] starts;

  /** How many slots come before each page, and last how many there are. */
  private final long[] before;

  private final HeapCells cells;

  HeapMap(ObjectSpace space, int mostCells) {
    this.space = space;
    pages =
        space.collector().pages().stream().sorted(Comparator.comparingLong(Extent::start)).toList();
    starts = pages.stream().mapToLong(Extent::start).toArray();
    before = new long[pages.size() + 1];
    for (int i = 0; i < pages.size(); i++) {
      before[i + 1] = before[i] + (pages.get(i).end() - starts[i]) / space.slots().size();
    }
    cells = new HeapCells(before[pages.size()], mostCells);
  }

  /** Call this once. Each test takes an object. */
  Json draw(LongPredicate madeSince, LongPredicate moved, LongPredicate accidental) {

    space
        .collector()
        .forEachObject(
            object -> {
              long address = space.slots().addressOf(object);
              int found = Arrays.binarySearch(starts, address);
              int page = found >= 0 ? found : -found - 2;
              if (page >= 0 && address < pages.get(page).end()) {
                State state =
                    accidental.test(object)
                        ? State.ACCIDENT
                        : moved.test(object)
                            ? State.MOVED
                            : madeSince.test(object) ? State.MADE_SINCE : byTraits(object);
                cells.fill(before[page] + (address - starts[page]) / space.slots().size(), state);
              }
            });
    return new Json()
        .put("slotSize", space.slots().size())
        .putAll(cells.toJson())
        .put("pageCount", pages.size())
        .put(
            "pages",
            pages.size() > MOST_PAGES_LISTED
                ? List.of()
                : IntStream.range(0, pages.size())
                    .mapToObj(i -> List.of(before[i], Quantity.hex(starts[i])))
                    .toList());
  }

  private State byTraits(long object) {
    Set<Trait> traits = space.collector().traitsOf(object);
    return traits.contains(Trait.PINNED)
        ? State.PINNED
        : traits.contains(Trait.OLD) ? State.OLD : State.LIVE;
  }
}
