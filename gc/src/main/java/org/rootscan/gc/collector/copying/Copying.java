package org.rootscan.gc.collector.copying;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.collector.Moves;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.roots.PointerTest;

/** Allocates by moving a pointer, and when the space has grown enough swaps it for a new one. */
final class Copying extends StopTheWorld {
  private final Pages pages;
  private final Pool pool;
  private final SlotInts forwarding;
  private final int slotsInPage;
  private final long fewestPages;
  private Space space;
  private long pageLimit;
  private @Nullable Evacuation moving;
  private BitSet pinnedPages = new BitSet();

  /** By type, for the latest collection. */
  private final long[] movedOfType = new long[Flags.TYPE + 1];

  private long moved;

  Copying(Environment environment) {
    super(environment);
    slotsInPage = Integer.parseInt(environment.settings().text(CopyingType.PAGE_SLOTS));
    pages = new Pages(environment, slotsInPage);
    pool = new Pool(pages);
    forwarding = new SlotInts(slots, pages.origin());
    space = new Space(pool, slots.size());
    fewestPages =
        (environment.settings().number(CopyingType.MIN_SLOTS) + slotsInPage - 1) / slotsInPage;
    pageLimit = fewestPages;
  }

  @Override
  protected long take() {
    if (space.isPageFull() && space.list.size() >= pageLimit) {
      collect(Trigger.NEWOBJ);
    }
    long slot = space.take();
    if (slot != 0) {
      slots.clear(slot);
    }
    return slot;
  }

  @Override
  protected void reclaim(boolean major) {
    Evacuation evacuation = new Evacuation(environment, pool, space, forwarding);
    evacuation.scanFromRoots();
    Arrays.fill(movedOfType, 0);
    evacuation.settle(this::noteMove);
    moving = evacuation;
    evacuation.correct();
    moving = null;
    freeAll(evacuation.dead);
    setLive(evacuation.survivors);
    count(evacuation.survivors, evacuation.survivors + (long) space.list.size() * slotsInPage);
    pinnedPages = evacuation.pinnedPages;
    space.list.drain(
        page -> {
          if (pinnedPages.get((int) page) || hasStub((int) page)) {
            evacuation.to.adopt((int) page);
          } else {
            pool.giveBack((int) page);
          }
        });
    space = evacuation.to;
    pageLimit =
        Math.max(
            fewestPages,
            1 + (long) (space.list.size() * environment.settings().real(CopyingType.GROWTH)));
  }

  private void noteMove(long from, long to) {
    moved++;
    movedOfType[(int) slots.flags(to) & Flags.TYPE]++;
    ids.moved(from, to);
    environment.mutator().moved(from, to);
  }

  private boolean hasStub(int page) {
    boolean found = false;
    for (long slot = pages.start(page);
        hasStubs() && slot < pages.end(page);
        slot += slots.size()) {
      found |= slots.flags(slot) == STUB;
    }
    return found;
  }

  /** A slot comes back only with its whole page. */
  @Override
  protected void reuse(long object) {}

  @Override
  public long location(long value) {
    return moving == null ? value : moving.location(value);
  }

  @Override
  public Moves latestMoves() {
    Moves moves = Moves.none();
    Stream.of(ObjectType.values())
        .filter(type -> movedOfType[type.tag()] > 0)
        .forEach(type -> moves.moved().put(type, movedOfType[type.tag()]));
    moves.considered().putAll(moves.moved());
    return moves;
  }

  @Override
  public PointerTest pointerTest() {
    return pages;
  }

  @Override
  public long objectAfter(long object) {
    return pages.objectAfter(object, space::has);
  }

  @Override
  public List<Extent> pages() {
    return pages.extents();
  }

  @Override
  public Set<Trait> traitsOf(long object) {
    return pinnedPages.get(pages.pageOf(object)) ? Set.of(Trait.PINNED) : Set.of();
  }

  @Override
  protected long capacity() {
    return pages.slotCount();
  }

  @Override
  protected long pageCount() {
    return space.list.size();
  }

  @Override
  protected void report(Map<String, Long> details) {
    details.put(Census.MOVED, moved);
    details.put("pinnedPages", (long) pinnedPages.cardinality());
  }

  @Override
  public long markOnly() {
    Evacuation evacuation = new Evacuation(environment, pool, space, forwarding);
    evacuation.scanFromRoots();
    evacuation.abandon(pool);
    return evacuation.survivors;
  }

  @Override
  public void verify() {
    verifyObjects();
    Invariant.check(
        space.list.size() + pool.size() == pages.count(),
        "a page is in no space and not in the pool",
        pages.count());
    pages.forEachSlot(
        slot ->
            Invariant.check(
                forwarding.get(slot) == 0
                    && (space.has(pages.pageOf(slot)) || slots.flags(slot) == 0),
                "an evacuated page still holds something",
                slot));
  }
}
