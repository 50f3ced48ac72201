package org.rootscan.gc.collector.parts;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Finalization;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.collector.LatestCollection;
import org.rootscan.gc.collector.ObjectIds;
import org.rootscan.gc.collector.Request;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.vm.config.Key;

/**
 * A collector that stops the program for the whole of each collection, and frees the dead at once,
 * as Ruby 1.8 does. It decides when malloc and stress collect, sends the events, keeps the figures,
 * and queues the dead that have finalizers.
 */
public abstract class StopTheWorld implements Collector, Finalization {
  /** For a collector that has minor collections. */
  public static final Key.Whole STRESS_MODE =
      new Key.Whole(
          "stress-mode", "0", 0, 1, "with 1, the collections that stress forces are minor");

  /** The flags of a dead object that awaits its finalizer: not free, and of no type. */
  public static final long STUB = Flags.MARK;

  protected final Environment environment;
  protected final Slots slots;
  protected final SerialIds ids = new SerialIds();

  private final MallocLimit mallocLimit;
  private final LongStack stubs = new LongStack();
  private LatestCollection latest = LatestCollection.NONE;
  private boolean collecting;
  private long unfinalized;
  private long allocated;
  private long freed;
  private long traced;
  private long work;
  private long longestPause;

  protected StopTheWorld(Environment environment) {
    this.environment = environment;
    slots = environment.slots();
    mallocLimit = new MallocLimit(environment.settings());
  }

  /** Returns a zeroed slot, collecting first if one is due; 0 if there is no memory for it. */
  protected abstract long take();

  /** Does one collection. */
  protected abstract void reclaim(boolean major);

  /** Takes back the slot of an object that has been finalized. Its flags are 0. */
  protected abstract void reuse(long object);

  /** The slots that it has, free or not. */
  protected abstract long capacity();

  protected abstract long pageCount();

  /** Adds its own figures to a census. */
  protected abstract void report(Map<String, Long> details);

  /** Whether a collection is major, given what was wanted. */
  protected boolean isMajor(boolean wanted) {
    return true;
  }

  @Override
  public final long allocate() {
    stressIfDue();
    long object = take();
    if (object == 0) {
      collect(Trigger.NEWOBJ);
      object = take();
    }
    if (object == 0) {
      throw environment.mutator().outOfMemory();
    }
    allocated++;
    return object;
  }

  @Override
  public final void collect(Trigger trigger) {
    collect(trigger, true);
  }

  @Override
  public final void collect(Request request) {
    collect(request.trigger(), request.full());
  }

  protected final void collect(Trigger trigger, boolean wantsMajor) {
    if (environment.gcFlags().isDisabled() || collecting) {
      return;
    }
    boolean major = isMajor(wantsMajor);
    long workBefore = work;
    environment.listener().collectionStarted(trigger, major);
    latest = LatestCollection.atOnce(trigger, major, !stubs.isEmpty());
    collecting = true;
    reclaim(major);
    if (major) {
      environment.mutator().markedWholeHeap();
    }
    mallocLimit.afterSweep(live(), Math.max(1, capacity() - live()));
    collecting = false;
    longestPause = Math.max(longestPause, work - workBefore);
    environment.listener().collectionFinished(census());
  }

  private boolean stressIfDue() {
    boolean due = environment.gcFlags().isStress();
    if (due) {
      collect(Trigger.STRESS, environment.gcFlags().forcesMajor());
    }
    return due;
  }

  @Override
  public final void beforeMalloc(long bytes) {
    if (!stressIfDue() && mallocLimit.wouldBePassedBy(bytes)) {
      collect(Trigger.MALLOC, false);
    }
  }

  @Override
  public final void beforeRealloc() {
    stressIfDue();
  }

  @Override
  public final void accountMalloc(long requested, long change) {
    mallocLimit.add(requested);
  }

  /**
   * Counts the objects that a collection looked inside, and the further slots that it had to touch.
   */
  protected final void count(long objects, long touched) {
    traced += objects;
    work += objects + touched;
  }

  /**
   * Frees what the dead own, and empties the list. Each slot is reused, now or once its finalizer
   * has run.
   */
  protected final void freeAll(LongStack dead) {

    for (int i = 0; i < dead.size(); i++) {
      long object = dead.get(i);
      long flags = slots.flags(object);
      environment.hooks().probe().objectFreed(object);
      if (flags != 0) {
        environment.mutator().release(object);
      }
      if ((flags & Flags.FINALIZE) != 0) {
        slots.setFlags(object, STUB);
        stubs.push(object);
        unfinalized++;
      } else {
        free(object);
      }
    }
    freed += dead.size();
    dead.clear();
  }

  /**
   * Says how many objects there are, for a collector that cannot tell a slot which was never filled
   * in from a free one.
   */
  protected final void setLive(long objects) {
    freed = allocated - objects;
  }

  /** Whether any dead object awaits its finalizer, or is having it run. */
  protected final boolean hasStubs() {
    return unfinalized > 0;
  }

  protected final long live() {
    return allocated - freed;
  }

  @Override
  public final long next() {
    return stubs.isEmpty() ? 0 : stubs.pop();
  }

  @Override
  public final void done(long object) {
    unfinalized--;
    free(object);
  }

  private void free(long object) {
    ids.forget(object);
    slots.setFlags(object, 0);
    reuse(object);
  }

  @Override
  public final Census census() {
    Map<String, Long> details = new LinkedHashMap<>();
    details.put(Census.TRACED, traced);
    details.put(Census.LONGEST_PAUSE, longestPause);
    report(details);
    mallocLimit.report(details);
    return new Census(allocated, freed, capacity(), pageCount(), details);
  }

  @Override
  public final Finalization finalization() {
    return this;
  }

  @Override
  public final ObjectIds ids() {
    return ids;
  }

  @Override
  public final boolean isCollecting() {
    return collecting;
  }

  @Override
  public final LatestCollection latest() {
    return latest;
  }

  @Override
  public final long work() {
    return work;
  }

  /**
   * The part of a verifier that any such collector needs: the flags are sound, and so is the count.
   */
  protected final void verifyObjects() {
    long[] objects = {0};
    forEachObject(
        object -> {
          objects[0]++;
          Invariant.check(
              !slots.has(object, Flags.MARK),
              "an object has the mark bit, which this collector never sets",
              object);
        });
    Invariant.check(objects[0] <= live(), "there are more objects than were counted", objects[0]);
  }
}
