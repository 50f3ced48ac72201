package org.rootscan.gc.collector.ruby31;

import java.util.Locale;
import java.util.Optional;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.LatestCollection;
import org.rootscan.gc.collector.Request;
import org.rootscan.vm.config.Settings;

/**
 * One collection after another: marking, in steps or at once, then sweeping, likewise, and perhaps
 * compacting.
 */
final class Cycle {
  enum Phase {
    NONE,
    MARKING,
    SWEEPING
  }

  final SideMetadata metadata;
  final Heap heap;
  final Marker marker;
  final Ids ids;
  final Zombies zombies;
  final Sweeper sweeper;
  final Compactor compactor;
  final Policy policy;
  final MallocLimits mallocLimits;

  Phase phase = Phase.NONE;
  long count;
  long majors;
  long markedSlots;
  long oldObjects;
  LatestCollection latest = new LatestCollection("", null, false, false, "");

  private final Environment environment;
  private final Runnable onFinish;
  private Request.Compaction compaction = Request.Compaction.OFF;
  private boolean major;
  private long lastMajor;
  private long stepBudget;

  Cycle(Environment environment, Runnable onFinish) {
    this.environment = environment;
    this.onFinish = onFinish;
    metadata = new SideMetadata(environment.slots());
    heap = new Heap(environment, metadata);
    marker = new Marker(environment, metadata, heap);
    ids = new Ids(environment.slots(), metadata, heap.table);
    zombies = new Zombies(environment, heap.table, ids);
    sweeper = new Sweeper(environment, heap, metadata, zombies, ids);
    compactor = new Compactor(environment, heap, metadata, ids);
    policy = new Policy(environment.settings(), heap);
    mallocLimits = new MallocLimits(environment.settings());
  }

  /** Starts a collection, when none is going on, and does as much of it as must be done at once. */
  void start(Request request) {
    Settings settings = environment.settings();
    Optional<MajorReason> reason = policy.due.stream().findFirst();
    major = request.full() || reason.isPresent() || !settings.isOn(Ruby31Type.GENERATIONS);
    environment.listener().collectionStarted(request.trigger(), major);
    count++;
    boolean becauseOfOldMalloc = policy.due.contains(MajorReason.OLDMALLOC);
    policy.due.clear();
    if (mallocLimits.collectionStarts(major, becauseOfOldMalloc)) {
      policy.due.add(MajorReason.OLDMALLOC);
    }
    compaction = major ? request.compaction() : Request.Compaction.OFF;
    boolean immediateSweep =
        request.immediateSweep()
            || !settings.isOn(Ruby31Type.LAZY_SWEEP)
            || compaction != Request.Compaction.OFF;
    String majorBy = major ? reason.orElse(MajorReason.FORCE).name().toLowerCase(Locale.ROOT) : "";
    latest =
        new LatestCollection(majorBy, request.trigger(), zombies.waiting() > 0, immediateSweep, "");
    phase = Phase.MARKING;
    marker.pinning = compaction != Request.Compaction.OFF;
    marker.incremental = major && !request.immediateMark() && settings.isOn(Ruby31Type.INCREMENTAL);
    if (major) {
      majors++;
      lastMajor = count;
      stepBudget = 2 * markedSlots / (heap.pooledSlots / heap.pageLimit + 1);
      marker.clearMarks(0);
    } else {
      marker.markRemembered();
    }
    marker.markRoots();
    if (!marker.incremental) {
      endMarking();
    }
  }

  /** Does the next part of a collection, because the program has run out of free pages. */
  void advance() {
    if (phase == Phase.SWEEPING) {
      sweep(false);
      return;
    }
    int released = 0;
    while (!heap.pooled.isEmpty() && released < heap.pageLimit) {
      released += releasePooledPage();
    }
    if (released == 0 && !heap.grow()) {
      finishMarking();
    } else {
      markStep();
    }
  }

  /**
   * One step of incremental marking. It ends when the roots lead to nothing new and no page is held
   * back.
   */
  void markStep() {
    marker.step(stepBudget);
    if (marker.isDone() && !heap.pooled.isEmpty()) {
      releasePooledPage();
    } else if (marker.isDone()) {
      marker.markRoots();
      if (marker.isDone()) {
        endMarking();
      }
    }
  }

  void finish() {
    if (phase == Phase.MARKING) {
      finishMarking();
    }
    if (phase == Phase.SWEEPING) {
      sweep(true);
    }
  }

  /** Objects marked and slots swept, in all collections. */
  long work() {
    return marker.work() + sweeper.work();
  }

  /** A major mark and nothing else. Returns the objects marked. */
  long markOnly(boolean asYoung) {
    marker.incremental = false;
    marker.clearMarks(asYoung ? SideMetadata.AGE : 0);
    marker.markRoots();
    marker.finish();
    countMarked();
    return markedSlots;
  }

  /** The program has run since the roots were marked, and no barrier watches them. */
  private void finishMarking() {
    marker.markRoots();
    marker.step(Long.MAX_VALUE);
    endMarking();
  }

  private void endMarking() {
    if (marker.incremental) {
      marker.incremental = false;
      marker.rescanUnprotected();
    }
    marker.finish();
    countMarked();
    if (major) {
      environment.mutator().markedWholeHeap();
    }
    sweeper.start(
        policy.afterMarking(
            count - lastMajor, markedSlots, oldObjects, marker.rememberedUnprotected));
    phase = Phase.SWEEPING;
    sweep(latest.immediateSweep());
  }

  private void countMarked() {
    oldObjects = metadata.count(heap.eden, SideMetadata.OLD, SideMetadata.MARKED);
    markedSlots = marker.marked();
  }

  private void sweep(boolean toTheEnd) {
    do {
      sweeper.step(!policy.due.isEmpty() && environment.settings().isOn(Ruby31Type.INCREMENTAL));
    } while (toTheEnd && !sweeper.isDone());
    if (sweeper.isDone()) {
      if (compaction != Request.Compaction.OFF) {
        compactor.run(compaction == Request.Compaction.ALL);
      }
      heap.endSweep();
      phase = Phase.NONE;
      if (heap.free.isEmpty() && !heap.grow()) {
        heap.addPage();
      }
      onFinish.run();
    }
  }

  private int releasePooledPage() {
    Page page = heap.pooled.pop();
    heap.free.push(page);
    return page.freeSlots;
  }
}
