package org.rootscan.tools.run;

import java.util.Arrays;
import java.util.BitSet;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.run.RubyProcess;

/**
 * How large a run's heap grew, and how it was laid out after a collection. It is measured the same
 * way under every collector.
 */
public final class Footprint implements CollectorListener {
  /** The unit in which memory could be given back to a real system. */
  private static final int BLOCK = 4096;

  private final ObjectSpace space;
  private long peakBytes;
  private long pinnedPages;
  private long percentWasted;
  private long allocatedAtLastLook;
  private long liveAtLastLook;
  private boolean askedFor;

  /** Attaches itself to a process that has not started. */
  public Footprint(RubyProcess process) {
    space = process.space();
    space.listen(this);
  }

  /** The most bytes that slots, free or not, and any handle table have taken. */
  public long peakBytes() {
    note(space.collector().census());
    return peakBytes;
  }

  /** The most that were seen. */
  public long pinnedPages() {
    return pinnedPages;
  }

  /** The share of the 4 KiB blocks that hold any object which objects do not fill. */
  public long percentWasted() {
    return percentWasted;
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    askedFor = trigger == Trigger.CAPI || trigger == Trigger.METHOD;
    note(space.collector().census());
  }

  /**
   * A look walks the whole heap, so after one it waits for as many allocations, unless the program
   * asks for a collection.
   */
  @Override
  public void collectionFinished(Census census) {
    note(census);
    if (askedFor || census.allocated() - allocatedAtLastLook >= liveAtLastLook) {
      allocatedAtLastLook = census.allocated();
      look();
    }
  }

  private void note(Census census) {
    peakBytes =
        Math.max(
            peakBytes,
            census.slots() * space.slots().size()
                + census.details().getOrDefault(Census.TABLE_BYTES, 0L));
  }

  private void look() {
    long[] starts = space.collector().pages().stream().mapToLong(Extent::start).toArray();
    BitSet blocks = new BitSet();
    BitSet pinned = new BitSet();
    liveAtLastLook = 0;
    space
        .collector()
        .forEachObject(
            object -> {
              long slot = space.slots().addressOf(object);
              liveAtLastLook++;
              blocks.set((int) ((slot - space.memory().base()) / BLOCK));
              if (space.collector().traitsOf(object).contains(Trait.PINNED)) {
                int found = Arrays.binarySearch(starts, slot);
                pinned.set(found >= 0 ? found : -found - 2);
              }
            });
    pinnedPages = Math.max(pinnedPages, pinned.cardinality());
    percentWasted =
        Math.max(
            0,
            Math.round(
                100
                    - 100.0
                        * liveAtLastLook
                        * space.slots().size()
                        / ((double) Math.max(1, blocks.cardinality()) * BLOCK)));
  }
}
