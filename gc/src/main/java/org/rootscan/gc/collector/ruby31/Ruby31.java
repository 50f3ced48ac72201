package org.rootscan.gc.collector.ruby31;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.collector.LatestCollection;
import org.rootscan.gc.collector.Moves;
import org.rootscan.gc.collector.ObjectIds;
import org.rootscan.gc.collector.Request;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.collector.ruby31.Cycle.Phase;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Stop;

/** Allocation, the write barrier, and when a collection starts or moves on. */
final class Ruby31 implements Collector {

  private final Environment environment;
  private final Slots slots;
  private final GcFlags gcFlags;
  private final Cycle cycle;
  private final Heap heap;
  private final SideMetadata metadata;
  private final Marker marker;

  /** The allocation cache: the whole freelist of one page. */
  private final Freelist cache;

  private boolean collecting;
  private long allocated;
  private long barrierOperations;
  private long barrierHits;
  private long longestPause;

  /**
   * Bytes of the block being malloc'd that have been counted already, by the collection that it
   * started.
   */
  private long countedInAdvance;

  Ruby31(Environment environment) {
    this.environment = environment;
    slots = environment.slots();
    gcFlags = environment.gcFlags();
    cache = new Freelist(environment);
    cycle = new Cycle(environment, () -> environment.listener().collectionFinished(census()));
    heap = cycle.heap;
    metadata = cycle.metadata;
    marker = cycle.marker;
    gcFlags.setAutoCompact(!environment.settings().is(Ruby31Type.COMPACT, "off"));
    gcFlags.setStressMode((int) environment.settings().number(Ruby31Type.STRESS_MODE));
    heap.allowance =
        Math.max(1, environment.settings().number(Ruby31Type.INIT_SLOTS) / heap.pageLimit);
    while (heap.allowance > 0) {
      heap.allowance = heap.grow() ? heap.allowance : 0;
    }
  }

  @Override
  public long allocate() {
    if (gcFlags.isStress()) {
      stress(false);
    }
    if (cache.isEmpty()) {
      pause(this::refill);
    }
    long slot = cache.pop();
    slots.clear(slot);
    metadata.states.add(slot);
    allocated++;
    return slot;
  }

  private void refill() {
    boolean triedEverything = false;
    while (heap.free.isEmpty()) {
      if (cycle.phase != Phase.NONE) {
        run(cycle::advance);
      } else if (gcFlags.isDisabled()) {
        orOutOfMemory(heap.grow() || heap.addPage());
      } else if (!cycle.policy.due.isEmpty() || !heap.grow()) {
        orOutOfMemory(!triedEverything);
        start(Request.lazy(Trigger.NEWOBJ));
        if (heap.free.isEmpty() && cycle.phase == Phase.NONE) {
          // A collection that ends with no free page could not add one either.
          collect(Trigger.NEWOBJ);
          triedEverything = true;
        }
      }
    }
    cache.takeOver(heap.free.pop().freelist);
  }

  private void orOutOfMemory(boolean hasRoom) {
    if (!hasRoom) {
      throw environment.mutator().outOfMemory();
    }
  }

  @Override
  public void collect(Trigger trigger) {
    collect(Request.complete(trigger));
  }

  /** {@code GC.start} collects even while collection is disabled. */
  @Override
  public void collect(Request request) {
    if (!collecting && (!gcFlags.isDisabled() || request.trigger() == Trigger.METHOD)) {
      pause(
          () -> {
            finishCycle();
            start(request);
          });
    }
  }

  /** Steps that follow one another with no turn for the program are one pause. */
  private void pause(Runnable steps) {
    long before = work();
    steps.run();
    longestPause = Math.max(longestPause, work() - before);
  }

  private void start(Request request) {
    Request.Compaction standing =
        !gcFlags.isAutoCompact()
            ? Request.Compaction.OFF
            : environment.settings().is(Ruby31Type.COMPACT, "all")
                ? Request.Compaction.ALL
                : Request.Compaction.AUTO;
    Request.Compaction compaction = Collections.max(List.of(standing, request.compaction()));
    run(
        () ->
            cycle.start(
                new Request(
                    request.trigger(),
                    request.full(),
                    request.immediateMark(),
                    request.immediateSweep(),
                    compaction)));
  }

  @Override
  public void finishCycle() {
    if (!collecting && cycle.phase != Phase.NONE) {
      pause(() -> run(cycle::finish));
    }
  }

  /**
   * Runs a part of a collection. Once a sweep has started, the cache's slots are its to list again.
   */
  private void run(Runnable work) {
    long sweptBefore = cycle.sweeper.starts();
    boolean stopped = false;
    collecting = true;
    try {
      // What the program did since the last step is checked before a collection can act on it.
      if (environment.verifies() && cycle.phase != Phase.SWEEPING) {
        new Verifier(environment, cycle).verifyReferences(this);
      }
      work.run();
      if (environment.verifies() && cycle.phase == Phase.MARKING) {
        verify();
      }
    } catch (Fault | Stop.StepLimit stop) {
      stopped = true;
      throw stop;
    } finally {
      // A program that fails in a collection is left in it, for whoever explains why.
      collecting = stopped;
      if (cycle.sweeper.starts() != sweptBefore) {
        cache.cutBackTo(0);
      }
    }
  }

  private void stress(boolean forMalloc) {
    int mode = gcFlags.stressMode();
    boolean full =
        (mode & GcFlags.NO_FORCED_MAJOR) == 0
            || (forMalloc && (mode & GcFlags.MAJOR_ON_MALLOC) != 0);
    boolean atOnce = (mode & GcFlags.LAZY) == 0;
    collect(new Request(Trigger.STRESS, full, atOnce, atOnce, Request.Compaction.OFF));
  }

  @Override
  public boolean isCollecting() {
    return collecting;
  }

  /** A lazy sweep may be about to free enough, so that is finished first. */
  @Override
  public void beforeMalloc(long bytes) {
    MallocLimits limits = cycle.mallocLimits;
    if (gcFlags.isStress()) {
      stress(true);
    } else if (bytes > limits.limit - limits.increase && !collecting && !gcFlags.isDisabled()) {
      finishCycle();
      if (bytes > limits.limit - limits.increase) {
        limits.add(Math.min(bytes, Machines.MOST_MEMORY));
        collect(Request.lazy(Trigger.MALLOC));
        countedInAdvance = bytes;
      }
    }
  }

  /** Only a new block can start a collection. */
  @Override
  public void beforeRealloc() {}

  @Override
  public void accountMalloc(long requested, long change) {
    cycle.mallocLimits.add(
        requested > 0 && requested == countedInAdvance ? change - countedInAdvance : change);
    countedInAdvance = requested > 0 ? 0 : countedInAdvance;
  }

  @Override
  public void written(long owner, long value) {
    barrierOperations++;
    // The runtime may be copying a word that was overwritten. Marking will report that.
    if (!metadata.isMarked(owner) || metadata.states.of(value) == 0) {
      return;
    }
    if (marker.incremental) {
      writtenWhileMarking(owner, value);
    } else if (metadata.isOld(owner) && !metadata.isOld(value)) {
      barrierHits++;
      metadata.marking.set(owner);
    }
  }

  /** A black object will not be scanned again, so it must not come to point at a white one. */
  private void writtenWhileMarking(long owner, long value) {
    if (!metadata.isBlack(owner)) {
      return;
    }
    barrierHits++;
    if (!metadata.isUnprotected(owner)) {
      marker.markStored(owner, value);
    }
    if (marker.pinning) {
      metadata.pinned.set(value);
    }
  }

  /** An old object stops being old, but stays uncollectible, since old objects may point at it. */
  @Override
  public void unprotect(long object) {
    if (metadata.isOld(object) && metadata.isMarked(object)) {
      cycle.oldObjects--;
      marker.rememberedUnprotected++;
    }
    metadata.states.set(
        object, (metadata.states.of(object) & ~SideMetadata.AGE) | SideMetadata.UNPROTECTED);
  }

  @Override
  public long location(long value) {
    return cycle.compactor.location(value);
  }

  @Override
  public Moves latestMoves() {
    return cycle.compactor.latest();
  }

  @Override
  public PointerTest pointerTest() {
    return heap.table;
  }

  @Override
  public long objectAfter(long object) {
    long slot = heap.table.slotAfter(object);
    while (slot != 0 && !isObject(slot)) {
      slot = heap.table.slotAfter(slot);
    }
    return slot;
  }

  private boolean isObject(long slot) {
    return (slots.flags(slot) & Flags.TYPE) != 0
        && (metadata.isMarked(slot) || !heap.table.pageOf(slot).awaitsSweep);
  }

  @Override
  public List<Extent> pages() {
    return heap.table.extents();
  }

  @Override
  public Set<Trait> traitsOf(long object) {
    return metadata.traitsOf(object);
  }

  @Override
  public Finalization finalization() {
    return cycle.zombies;
  }

  @Override
  public ObjectIds ids() {
    return cycle.ids;
  }

  /**
   * A zombie is dead, so it counts as freed here. {@code GC.stat} counts it once it has been
   * finalized.
   */
  @Override
  public Census census() {
    Map<String, Long> details = new LinkedHashMap<>();
    details.put(Census.TRACED, marker.work());
    details.put(Census.LONGEST_PAUSE, longestPause);
    details.put("old", cycle.oldObjects);
    details.put(Census.MOVED, cycle.compactor.moved());
    details.put(Census.BARRIER_OPERATIONS, barrierOperations);
    details.put("barrierHits", barrierHits);
    details.put("zombies", cycle.zombies.waiting());
    details.put("mallocIncrease", cycle.mallocLimits.increase);
    details.put("mallocLimit", cycle.mallocLimits.limit);
    return new Census(
        allocated,
        cycle.sweeper.freed() + cycle.zombies.finalized() + cycle.zombies.waiting(),
        heap.availableSlots(),
        heap.pages(),
        details);
  }

  @Override
  public Map<String, Long> stat() {
    return Stat.of(cycle, allocated);
  }

  @Override
  public long work() {
    return cycle.work();
  }

  @Override
  public LatestCollection latest() {
    LatestCollection last = cycle.latest;
    return new LatestCollection(
        last.majorBy(),
        last.trigger(),
        last.hadFinalizers(),
        last.immediateSweep(),
        cycle.phase.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public long markOnly() {
    return cycle.markOnly(false);
  }

  @Override
  public long markOnlyAsYoung() {
    return cycle.markOnly(true);
  }

  @Override
  public void verify() {
    new Verifier(environment, cycle).verify(this);
  }
}
