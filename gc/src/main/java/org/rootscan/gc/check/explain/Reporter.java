package org.rootscan.gc.check.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.finding.Findings;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.KeyedStore;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.check.track.UseListener;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Stop;

/** Turns what a forced run shows into findings, one for each bug. */
public final class Reporter implements UseListener {
  /** Ends a callback that has nothing sound to work on. */
  public static final class Abandon extends Stop {
    private static final long serialVersionUID = 1;

    Abandon() {
      super("abandoned");
    }
  }

  /** The callbacks of a collection. */
  public enum Callback {
    DMARK,
    DCOMPACT,
    DFREE
  }

  private final TrackingEngine tracker;
  private final Story story;
  private final LossExplainer losses;
  private final @Nullable Doubts doubts;
  private final Findings findings = new Findings();

  /**
   * Uses of wrappers that wait for their dfrees, which may show that they came from a weak cache.
   */
  private final List<LossExplainer.Use> waiting = new ArrayList<>();

  /** These are told only if no use tells of the same bug. */
  private final Findings unused = new Findings();

  private @Nullable Callback callback;
  private @Nullable Allocation called;

  public Reporter(TrackingEngine tracker) {
    this.tracker = tracker;
    story = new Story(tracker);
    losses = new LossExplainer(tracker);
    OutsideHeap outside = tracker.collector().outside();
    doubts = outside == null ? null : new Doubts(tracker, outside, findings);
  }

  /** Says which callback of which wrapper is running; with nulls, none. */
  public void calling(@Nullable Callback which, @Nullable Allocation wrapper) {
    callback = which;
    called = wrapper;
  }

  /** Call this once the run has ended. */
  public List<Finding> findings() {
    if (doubts != null) {
      doubts.end();
    }
    waiting.forEach(this::report);
    waiting.clear();
    unused.all().forEach(findings::add);
    return findings.all();
  }

  @Override
  public void used(Allocation stale, String access, long source) {
    Allocation target = stale.target();
    if (target.death == null) {
      Allocation.OldAddress old = (Allocation.OldAddress) stale;
      // A dropped wrapper's own callbacks may still look at it.
      if (old.moved || called == null) {
        usedOld(old, access);
      }
    } else if (called != null
        && callback != Callback.DFREE
        && (target instanceof Allocation.FrameSlot || isDeadStruct(target, called))) {
      deadStruct(target, access, called);
    } else if (!(target instanceof Allocation.FrameSlot) && !LossExplainer.isExcused(target)) {
      Allocation lost = LossExplainer.lostWith(target);
      target.excused = true;
      LossExplainer.Use use =
          new LossExplainer.Use(
              target,
              story.now("used", access + " " + story.name(target)),
              source,
              tracker.releasing() != null);
      if (lost != null && lost.death != null) {
        lost.excused = true;
      }
      if (lost != null && lost.pending && !use.inDfree()) {
        waiting.add(use);
      } else {
        report(use);
      }
    }
  }

  private void usedOld(Allocation.OldAddress old, String access) {
    old.excused = true;
    OutsideHeap.Hold hold = holdOn(old.object, old.word, old.wasPresumed);
    if (doubts != null && hold == OutsideHeap.Hold.NONE && !old.object.excused) {
      old.object.excused = true;
      Event use = story.now("used", access + " " + story.name(old.target()));
      doubts.report(old.object, old.word, () -> losses.unheld(old.object, old.word, old.move, use));
    } else if (hold == OutsideHeap.Hold.MOVABLE && old.moved) {
      findings.add(
          losses.moved(old, story.now("used", access + " " + story.name(old.target())), false));
    }
  }

  private OutsideHeap.Hold holdOn(Allocation object, MissedReference word, boolean wasPresumed) {
    return doubts == null ? OutsideHeap.Hold.MOVABLE : doubts.holdOn(object, word, wasPresumed);
  }

  /** A store with no barrier is all that refers to an object in the machine. */
  public void unseen(Allocation child, MissedReference store) {
    if (holdOn(child, store, true) == OutsideHeap.Hold.NONE) {
      child.excused = true;
      Death death =
          new Death(Death.How.COLLECTED, tracker.callStack(), tracker.collections(), null);
      findings.add(
          losses.unheld(
              child,
              store,
              death,
              story.now("used", "the next major collection marks " + story.name(child))));
    }
  }

  /**
   * The program has faulted in a call from outside the machine. One that follows from an earlier
   * error is not told.
   */
  public void crashed(Fault fault) {
    if (!fault.is(RuntimeFault.FREED_OBJECT) || !findings.hasErrors()) {
      findings.add(
          Finding.of(
              Finding.Kind.FAULT,
              fault.is(RuntimeFault.UNSUPPORTED) ? Cause.UNSUPPORTED : Cause.CRASH,
              List.of(story.now("at", fault.explanation()))));
    }
  }

  /** An earlier error is the likeliest reason for one that has no other. */
  private void report(LossExplainer.Use use) {
    Finding finding = losses.freed(use);
    if (finding.cause() != Cause.UNKNOWN || !findings.hasErrors()) {
      findings.add(finding);
    }
  }

  /** A dead object's dfree and finalizers have run. */
  public void released(Allocation object) {
    if (doubts != null) {
      doubts.released(object);
    }
    for (Iterator<LossExplainer.Use> each = waiting.iterator(); each.hasNext(); ) {
      LossExplainer.Use use = each.next();
      if (object.equals(LossExplainer.lostWith(use.stale()))) {
        each.remove();
        report(use);
      }
    }
  }

  /**
   * A live object refers to one that has just died, for want of a write barrier. The next major
   * collection would mark a free slot.
   */
  public void dangling(Allocation dead) {
    unused.add(
        losses.freed(
            new LossExplainer.Use(
                dead,
                story.now("used", "the next major collection marks " + story.name(dead)),
                0,
                false)));
  }

  private boolean isDeadStruct(Allocation block, Allocation wrapper) {
    return block.isBlock()
        && block.death != null
        && block.death.with() == null
        && block.covers(tracker.heap().structOf(wrapper.address));
  }

  private void deadStruct(Allocation dead, String access, Allocation wrapper) {
    List<Event> events =
        new ArrayList<>(
            List.of(story.now("used", access + " " + story.name(dead)), story.allocated(wrapper)));
    Finding finding;
    if (dead instanceof Allocation.FrameSlot) {
      finding =
          Finding.of(
              Finding.Kind.BAD_MARK,
              Cause.DEAD_FRAME,
              events,
              "The wrapper outlives the frame that its struct points into."
                  + (wrapper.death == null
                      ? ""
                      : " The program has dropped it, but any stale word can bring it back until it"
                          + " is swept."));
    } else {
      events.add(1, story.ended("freed", requireNonNull(dead.death)));
      finding =
          Finding.of(
                  Finding.Kind.BAD_MARK,
                  Cause.DEAD_ROOT,
                  events,
                  "The wrapper is alive, and still points at its freed struct.")
              .withFix(
                  "set DATA_PTR to NULL when the struct is freed, before anything else is"
                      + " allocated");
    }
    findings.add(finding.about(tracker.lineAt(wrapper.site)));
    dead.excused = true;
    throw new Abandon();
  }

  /** A registered address lies in something dead. */
  public void deadRoot(Allocation dead, int registeredBy) {
    List<Event> events =
        new ArrayList<>(
            List.of(story.now("used", "a collection reads a root in " + story.name(dead))));
    if (dead.isBlock()) {
      events.add(story.ended("freed", requireNonNull(dead.death)));
    }
    events.add(new Event("registered", "", tracker.frameAt(registeredBy)));
    findings.add(
        Finding.of(
                Finding.Kind.BAD_MARK,
                Cause.DEAD_ROOT,
                events,
                "The address is still registered, "
                    + (dead.isBlock()
                        ? "and its block has been freed."
                        : "and its function has returned."))
            .about(tracker.lineAt(registeredBy)));
  }

  @Override
  public void overran(Allocation allocation, long address, long length, boolean write) {
    if (allocation.excused) {
      return;
    }
    long past = address + length - allocation.address - allocation.size;
    String where =
        address < allocation.address
            ? "starting " + (allocation.address - address) + " before "
            : "ending " + past + " past ";
    Finding finding =
        Finding.of(
            Finding.Kind.OUT_OF_BOUNDS,
            write ? Cause.WRITE : Cause.READ,
            List.of(
                story.now(
                    "used",
                    length
                        + (write ? "-byte write, " : "-byte read, ")
                        + where
                        + story.name(allocation)),
                story.allocated(allocation)));
    findings.add(
        callback == null
            ? finding
            : finding.withFix(
                "a collection can start at any allocation, so raise the count that this callback"
                    + " trusts only once the larger block is in place"));
  }

  @Override
  public void markedUnwritten(long source) {
    Allocation block = tracker.allocations().blockHolding(source);
    findings.add(
        Finding.of(
            Finding.Kind.BAD_MARK,
            Cause.UNINITIALISED,
            block == null
                ? List.of(story.now("at", "marks a word that was never written"))
                : List.of(
                    story.now(
                        "used", "marks a word that was never written, in " + story.name(block)),
                    story.allocated(block))));
  }

  @Override
  public void markedNonObject(long value, @Nullable Allocation from) {
    Finding finding =
        Finding.of(
            Finding.Kind.BAD_MARK,
            Cause.NOT_AN_OBJECT,
            List.of(story.now("at", "marks " + Quantity.hex(value) + ", which is not a VALUE")));
    findings.add(
        from == null || !from.isBlock()
            ? finding
            : finding.withFix(
                "that is a pointer to "
                    + story.name(from.target())
                    + "; mark the VALUE of the object that owns it, or the VALUEs in it"));
  }

  @Override
  public void freedBadly(long address, @Nullable Allocation dead) {
    if (dead == null) {
      findings.add(
          Finding.of(
              Finding.Kind.INVALID_FREE,
              Cause.NOT_A_BLOCK,
              List.of(
                  story.now(
                      "at",
                      "free of " + Quantity.hex(address) + ", which malloc did not return"))));
    } else if (!LossExplainer.isExcused(dead)) {
      findings.add(
          Finding.of(
              Finding.Kind.INVALID_FREE,
              Cause.DOUBLE_FREE,
              List.of(
                  story.now("used", "a second free of " + story.name(dead)),
                  story.ended("freed", requireNonNull(dead.death)),
                  story.allocated(dead))));
    }
  }

  /** A dcompact that compares would have seen the move, and is trusted to have acted on it. */
  @Override
  public void compared(Allocation.OldAddress old, boolean inTable) {
    old.excused = true;
    if (callback == Callback.DCOMPACT) {
      old.object.keyedStore = null;
    } else if (old.moved
        && holdOn(old.object, old.word, old.wasPresumed) != OutsideHeap.Hold.PINNED) {
      findings.add(
          losses.moved(
              old,
              story.now(
                  "used",
                  "compares the old address of " + story.name(old.object) + " with the new"),
              inTable));
    }
  }

  @Override
  public void lookedUp(Allocation key, KeyedStore store) {
    findings.add(
        losses.misfiled(
            key, store, story.now("used", "looks up " + story.name(key) + " by its address")));
  }

  /** The running runtime function may not be called now. */
  public void misused(Supervisor.Misuse misuse, String deed) {
    String in = callback == null ? "dmark" : callback.name().toLowerCase(Locale.ROOT);
    findings.add(
        switch (misuse) {
          case ALLOCATION_IN_COLLECTION ->
              Finding.of(
                  Finding.Kind.ALLOCATION_DURING_GC,
                  callback == Callback.DFREE ? Cause.DFREE : Cause.DMARK,
                  List.of(story.now("at", deed + " during collection " + tracker.collections())),
                  "The collector had called the program's "
                      + in
                      + " function, and cannot allocate until it has finished.");
          case WITHOUT_GVL ->
              Finding.of(
                  Finding.Kind.API_MISUSE,
                  Cause.WITHOUT_GVL,
                  List.of(story.now("at", deed + " without the GVL")),
                  "Another thread may be running Ruby, or collecting, at the same time.");
          case MARK_OUTSIDE_DMARK -> {
            Finding finding =
                Finding.of(
                    Finding.Kind.API_MISUSE,
                    Cause.MARK_OUTSIDE_DMARK,
                    List.of(
                        story.now(
                            "at",
                            deed + (callback == null ? " outside a collection" : " in a " + in))),
                    "A mark means something only while the collector is marking.");
            yield callback == Callback.DCOMPACT
                ? finding.withFix(
                    "a dcompact is not a dmark: pass movable fields through rb_gc_location, and"
                        + " give no dcompact if rb_gc_mark pins them all")
                : finding;
          }
        });
  }

  /** A callback has faulted. The flag says that only Ruby 1.8 would have made that call. */
  public void faulted(Fault fault, boolean onlyInRuby18) {
    if (fault.is(RuntimeFault.ALLOCATION_DURING_GC) || (called != null && called.excused)) {
      return;
    }
    List<Event> events = new ArrayList<>(List.of(story.now("at", fault.explanation())));
    if (called != null) {
      events.add(story.allocated(called));
    }
    Finding finding =
        Finding.of(
            Finding.Kind.FAULT,
            Cause.DURING_COLLECTION,
            events,
            onlyInRuby18
                ? "Only Ruby 1.8 does this: it calls the dmark of an untyped struct even while the"
                    + " pointer is NULL. Ruby 3 skips it."
                : "This callback faulted in collection " + tracker.collections() + ".");
    findings.add(
        onlyInRuby18
            ? finding
                .asWarning()
                .withFix("to support Ruby 1.8, have the dmark return at once when given NULL")
            : finding);
  }
}
