package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorTraits;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.event.Trigger;
import org.rootscan.vm.machine.Fault;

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
  private final @Nullable OutsideHeap outside;

  /** Those that are alive or kept, oldest first. */
  private final List<Allocation> objects = new ArrayList<>();

  private Runnable atStart = () -> {};
  private AllocationListener alsoTold = new AllocationListener() {};
  private long objectsSeen;

  /**
   * The instructions of dmarks and dfrees, where an outside runtime leaves many wrappers to run
   * them for.
   */
  private long callbackSteps;

  private boolean wrapped;
  private boolean ended;

  /** Attaches itself to a run that has not started. */
  public ForcedCollector(TrackingEngine tracker, StressMode mode, boolean judgesByRuby3) {
    this.tracker = tracker;
    heap = tracker.heap();
    allocations = tracker.allocations();
    traits = tracker.collector().traits();
    lazy = mode == StressMode.LATE && traits.sweepsLazily();
    outside = tracker.collector().outside();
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

  /** Passes on what it hears of allocations. */
  public void alsoTell(AllocationListener listener) {
    alsoTold = listener;
  }

  /** The program has faulted, and carries on. */
  public void crashed(Fault fault) {
    reporter.crashed(fault);
  }

  @Override
  public void storing(long address, int origin, int overwritten) {
    alsoTold.storing(address, origin, overwritten);
  }

  @Override
  public void tagSet(long tag) {
    alsoTold.tagSet(tag);
  }

  @Override
  public void jumping(long tag) {
    alsoTold.jumping(tag);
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
    alsoTold.allocated(allocation);
    if (allocation.isObject()) {
      // One that a callback makes has missed the mark.
      allocation.markedIn = (int) tracker.collections();
      objects.add(allocation);
    }
  }

  @Override
  public void freed(Allocation dead) {
    dead.kept = dead.isObject();
    alsoTold.freed(dead);
  }

  @Override
  public void releasing(long dfree, long struct) {
    wrapped = true;
    alsoTold.releasing(dfree, struct);
  }

  @Override
  public void ending() {
    ended = true;
  }

  @Override
  public void mayCollect() {
    offer(tracker.site());
  }

  @Override
  public void mayCollectBefore(long function) {
    offer(tracker.machine().code().indexOf(function) + 1);
  }

  private void offer(int site) {
    long work = objectsSeen + words.bytesSearched() / Long.SIZE + callbackSteps;
    long before = tracker.machine().cpu().steps;
    if (sampler.takes(tracker.callStack(), site, work, before - callbackSteps)) {
      collect(lazy);
      callbackSteps += outside == null ? 0 : tracker.machine().cpu().steps - before;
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
          Presumption presumption =
              outside == null ? null : new Presumption(tracker, outside, marking);
          if (presumption != null) {
            presumption.keepWrappers(objects);
          }
          References references =
              new References(tracker, words, objects, machine, marking.suspended);
          if (presumption != null) {
            presumption.keepMentioned(references);
          }
          Deaths deaths = new Deaths(tracker, references);
          deaths.decide(objects, marking);
          marking.unseenStores.stream()
              .map(Marking.UnseenStore::child)
              .filter(Allocation::isStale)
              .forEach(reporter::dangling);
          for (Marking.UnseenStore store : marking.unseenStores) {
            if (store.child().presumedIn == tracker.collections()) {
              reporter.unseen(store.child(), deaths.referenceOf(store));
            }
          }
          if (traits.moves() || outside != null) {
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
