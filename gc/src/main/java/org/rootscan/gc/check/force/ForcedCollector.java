package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongConsumer;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorTraits;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.event.Trigger;

/**
 * Collects in the real collector's place, wherever one could. Its deaths and moves are logical:
 * they are written in the allocation table, and memory stays as it is for as long as the program
 * can get at it. So a program that uses a dead object is reported and carries on, and one run gives
 * all its bugs.
 */
public final class ForcedCollector implements Supervisor, CollectorListener, AllocationListener {
  /**
   * A real lazy sweep can take thousands of allocations to reach an object. Here it takes so many
   * forced collections.
   */
  private static final int LAZY_COLLECTIONS = 64;

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final CollectorTraits traits;
  private final Reporter reporter;
  private final Callbacks callbacks;
  private final Sweeping sweeping;
  private final ProgramWords words;
  private final Sampler sampler = new Sampler();
  private final boolean lazy;

  /** Those that are alive or kept, oldest first. */
  private final List<Allocation> objects = new ArrayList<>();

  private Runnable atStart = () -> {};
  private long objectsSeen;
  private boolean wrapped;
  private boolean ended;

  /** Attaches itself to a run that has not started. */
  public ForcedCollector(TrackingEngine tracker, StressMode mode, boolean judgesByRuby3) {
    this.tracker = tracker;
    heap = tracker.heap();
    allocations = tracker.allocations();
    traits = tracker.collector().traits();
    lazy = mode == StressMode.LATE && traits.sweepsLazily();
    reporter = new Reporter(tracker);
    callbacks = new Callbacks(tracker, reporter, judgesByRuby3);
    sweeping = new Sweeping(tracker, reporter, callbacks, mode == StressMode.LATE);
    words = new ProgramWords(tracker);
    tracker.process().libc().heap().setQuarantines(true);
    tracker.supervise(this, mode == StressMode.LATE);
    tracker.collector().listen(this);
    tracker.setListener(this);
    tracker.setUseListener(reporter);
  }

  /** Sets what is run as each collection starts. */
  public void atStart(Runnable action) {
    atStart = action;
  }

  public List<Finding> findings() {
    return reporter.findings();
  }

  public Coverage coverage() {
    return sampler.coverage();
  }

  /** Whether the program has had a dfree, so that their order and timing can matter. */
  public boolean hasDfrees() {
    return wrapped;
  }

  @Override
  public void allocated(Allocation allocation) {
    if (allocation.isObject()) {
      // One that a callback makes has missed the mark.
      allocation.markedIn = (int) tracker.collections();
      objects.add(allocation);
    }
  }

  @Override
  public void freed(Allocation dead) {
    dead.kept = dead.isObject();
  }

  @Override
  public void releasing(long dfree, long struct) {
    wrapped = true;
  }

  @Override
  public void ending() {
    ended = true;
  }

  @Override
  public void mayCollect() {
    long work = objectsSeen + words.bytesSearched() / Long.SIZE;
    if (sampler.takes(tracker.callStack(), tracker.site(), work, tracker.machine().cpu().steps)) {
      collect(lazy);
    }
  }

  /**
   * The real collector is given nothing to free but what has been forgotten, so that must come
   * first.
   */
  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collect(lazy && trigger != Trigger.CAPI && trigger != Trigger.METHOD);
  }

  @Override
  public void forEachKept(LongConsumer action) {
    for (Allocation object : objects) {
      if (object.kind == Allocation.Kind.OBJECT && heap.isLive(object.address)) {
        action.accept(object.address);
      }
    }
  }

  @Override
  public boolean isDead(long object) {
    return allocations.liveAt(object) == null;
  }

  @Override
  public void barrier(long owner, long value) {
    Allocation parent = allocations.liveAt(owner);
    Allocation child = allocations.liveAt(value);
    if (parent != null && child != null && parent.knownChildren != null) {
      child.promoted |= traits.promotesWhatIsStored();
      parent.knownChildren =
          parent.knownChildren.isEmpty() ? new HashSet<>() : parent.knownChildren;
      parent.knownChildren.add(child);
    }
  }

  @Override
  public void finalizePending() {
    if (ended && !sweeping.isSwept()) {
      tracker.collect(() -> sweeping.sweep(Long.MAX_VALUE));
    }
    sweeping.finalizeZombies();
  }

  @Override
  public void misused(Misuse misuse, String deed) {
    reporter.misused(misuse, deed);
  }

  private void collect(boolean lazily) {
    tracker.collect(
        () -> {
          atStart.run();
          objectsSeen += objects.size();
          checkRegistrations();
          Marking marking = new Marking(tracker, reporter, callbacks);
          marking.markRoots();
          List<ProgramWords.Word> machine = words.inMachine();
          marking.finish();
          References references =
              new References(tracker, words, objects, machine, marking.suspended);
          Deaths deaths = new Deaths(tracker, references);
          deaths.decide(objects, marking);
          marking.unseenStores.stream()
              .map(Marking.UnseenStore::child)
              .filter(Allocation::isStale)
              .forEach(reporter::dangling);
          if (traits.moves()) {
            new Moves(tracker, words).make(marking.marked, references);
          }
          deaths.dying.forEach(this::checkDeadFrame);
          sweeping.add(deaths.dying);
          sweeping.sweep(tracker.collections() - (lazily ? LAZY_COLLECTIONS : 0));
          for (Allocation object : traits.moves() ? marking.marked : List.<Allocation>of()) {
            if (object.objectKind.isWrapper()) {
              callbacks.call(
                  Reporter.Callback.DCOMPACT,
                  object,
                  () -> tracker.collector().compact(object.address));
            }
          }
          deaths.forget(objects);
        });
  }

  /** A program may leave its roots as they are when {@code main} returns. */
  private void checkRegistrations() {
    heap.forEachRegistration(
        link -> {
          Allocation home = allocations.find(tracker.shadow().wordAt(link));
          if (home != null && home.target().death != null && !home.target().excused && !ended) {
            home.target().excused = true;
            reporter.deadRoot(home.target(), tracker.shadow().writerAt(link));
          }
        });
  }

  /**
   * A stale word could keep any dead wrapper alive, so one whose struct was on the stack has its
   * dmark tried.
   */
  private void checkDeadFrame(Allocation wrapper) {
    long slot = wrapper.objectKind.isWrapper() && !ended ? heap.addressOf(wrapper.address) : 0;
    for (long at = slot;
        slot != 0 && at < slot + heap.slotSize();
        at += tracker.machine().spec().wordSize()) {
      if (allocations.find(tracker.shadow().wordAt(at)) instanceof Allocation.FrameSlot struct
          && struct.isStale()
          && struct.covers(heap.structOf(wrapper.address))) {
        callbacks.call(
            Reporter.Callback.DMARK,
            wrapper,
            () -> heap.forEachChild(wrapper.address, child -> {}));
      }
    }
  }
}
