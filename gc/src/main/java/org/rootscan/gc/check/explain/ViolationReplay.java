package org.rootscan.gc.check.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.AllocationTable.State;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.check.track.Violation;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Stop;

/**
 * Turns a violation into a finding, by running the program again and watching the one allocation
 * that matters.
 */
public final class ViolationReplay implements AllocationListener {
  private final Violation violation;
  private final AllocationTable firstRun;
  private final TrackingEngine replay;

  /**
   * The object whose death is to be explained: the one that was used, or whose buffer was. 0 if
   * there is none.
   */
  private final int lost;

  /** The number that it, or the block, had when it was made; a move gives a new one. */
  private final int original;

  private List<Frame> allocatedAt = List.of();
  private List<Frame> death = List.of();
  private long collection;
  private boolean collecting;
  private ObjectKind lostKind = ObjectKind.UNKNOWN;
  private @Nullable MissedReference missed;

  private ViolationReplay(Violation violation, AllocationTable firstRun, TrackingEngine replay) {
    this.violation = violation;
    this.firstRun = firstRun;
    this.replay = replay;
    lost =
        firstRun.isObject(violation.number())
            ? violation.number()
            : firstRun.link(violation.number());
    int first = lost != 0 ? lost : violation.number();
    for (int earlier = first - 1; earlier > 0; earlier--) {
      first =
          firstRun.state(earlier) == State.MOVED && firstRun.link(earlier) == first
              ? earlier
              : first;
    }
    original = first;
  }

  /** The replays must be set up exactly as the run that stopped was. */
  public static Finding of(
      Violation violation, TrackingEngine stopped, Supplier<TrackingEngine> replays) {
    List<Frame> use = stopped.backtrace();
    if (violation.number() == 0) {
      Cause cause = requireNonNull(violation.known());
      return new Finding(
          kindOf(cause), cause, List.of(new Event("at", violation.access(), use)), List.of());
    }
    ViolationReplay stacks = new ViolationReplay(violation, stopped.allocations(), replays.get());
    stacks.watch(stacks);
    if (violation.known() != null) {
      return stacks.finding(kindOf(violation.known()), violation.known(), use, List.of());
    }
    Cause plain = stacks.plainCause();
    if (plain != null) {
      return stacks.finding(Finding.Kind.USE_AFTER_FREE, plain, use, List.of());
    }
    // Looking for references runs dmark functions, which a run cannot be continued after.
    ViolationReplay search = new ViolationReplay(violation, stopped.allocations(), replays.get());
    search.replay.follow(search.lost);
    search.watch(search.new Search());
    return stacks.explained(requireNonNull(search.missed), search.replay.lastMention(), use);
  }

  private static Finding.Kind kindOf(Cause cause) {
    return cause == Cause.DOUBLE_FREE || cause == Cause.NOT_A_BLOCK
        ? Finding.Kind.INVALID_FREE
        : Finding.Kind.BAD_MARK;
  }

  private void watch(AllocationListener listener) {
    replay.setListener(listener);
    replay.process().run(replay);
  }

  @Override
  public void allocated(int number) {
    if (number == original) {
      allocatedAt = replay.backtrace();
    }
  }

  @Override
  public void freed(int number) {

    if (number == (lost != 0 && firstRun.isDead(lost) ? lost : violation.number())) {
      death = replay.backtrace();
      collection = replay.collections();
      collecting = replay.collector().isCollecting();
    }
    if (lost != 0
        && (number == lost
            || (number == violation.number() && !replay.allocations().isDead(lost)))) {
      lostKind =
          replay
              .heap()
              .kindOf(
                  firstRun.address(
                      firstRun.state(lost) == State.MOVED ? firstRun.link(lost) : lost));
    }
  }

  /** The cause, if it takes no search. */
  private @Nullable Cause plainCause() {
    if (lost == 0) {
      return Cause.EXPLICIT_FREE;
    }
    if (firstRun.state(lost) == State.RECYCLED) {
      return Cause.FORCE_RECYCLED;
    }
    // At the end of a program, structs are freed whose objects are still alive.
    boolean freedAtExit = firstRun.state(lost) == State.LIVE;
    return freedAtExit || (violation.inDfree() && firstRun.state(lost) == State.FREED)
        ? Cause.FREE_ORDER
        : null;
  }

  private Finding explained(MissedReference place, int lastMention, List<Frame> use) {
    boolean moved = firstRun.state(lost) == State.MOVED;
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "At that collection the program held it through "
            + place.place()
            + ", "
            + place.why()
            + ".");
    if (place.cause() == Cause.MISSING_GUARD && lastMention != 0) {
      sentences.add("The reference itself was last used at " + replay.lineAt(lastMention) + ".");
    } else if (moved && place.cause() != Cause.MISSING_DCOMPACT) {
      sentences.add("Something else kept it alive, but nothing pinned it.");
    }
    if (place.cause() == Cause.UNFLUSHED_WINDOW) {
      sentences.add(whereUnflushedWindowsBite(replay.machine().spec()));
    }
    if (place.cause() == Cause.MISSING_GUARD && place.rank() == MissedReference.Rank.DISGUISED) {
      sentences.add(
          "A guard lasts only until its function returns. If this pointer is kept for longer, copy"
              + " the bytes or mark the object.");
    }
    if (violation.number() < original
        && firstRun.site(violation.number()) != firstRun.site(original)
        && !lostKind.isWrapper()) {
      sentences.add(
          "The buffer was first allocated at "
              + replay.lineAt(firstRun.site(violation.number()))
              + ", and passed to this object by sharing; after the original has changed, fetch its"
              + " pointer again.");
    }
    return finding(
        moved ? Finding.Kind.USE_AFTER_MOVE : Finding.Kind.USE_AFTER_FREE,
        place.cause(),
        use,
        sentences);
  }

  private Finding finding(Finding.Kind kind, Cause cause, List<Frame> use, List<String> sentences) {
    String title = lostKind.withArticle();
    String object =
        firstRun.isObject(violation.number())
            ? title
            : lost != 0
                ? "the buffer of " + title
                : "a block of " + firstRun.size(violation.number()) + " bytes";
    List<Event> events =
        new ArrayList<>(List.of(new Event("used", violation.access() + " " + object, use)));
    if (firstRun.isDead(violation.number())) {
      events.add(
          new Event(
              kind == Finding.Kind.USE_AFTER_MOVE ? "moved" : "freed",
              collecting ? "by collection " + collection : "",
              death));
    }
    events.add(new Event("allocated", "", allocatedAt));
    return new Finding(kind, cause, events, sentences);
  }

  /** Stops at the last scan of the roots before the death. */
  private final class Search implements AllocationListener {
    @Override
    public void scanned(int scans) {
      if (scans == firstRun.death(lost)) {
        replay.follow(0);
        missed =
            replay.inspect(
                () -> new ReferenceSearch(replay, firstRun).explain(lost, violation.source()));
        throw new Stop.Exit(0);
      }
    }
  }

  private static String whereUnflushedWindowsBite(MachineSpec machine) {
    if (machine.setjmpFlushes()) {
      return "This machine's setjmp would have flushed them, but the scan did not call it.";
    }
    return machine.registers() == MachineSpec.Registers.WINDOWS
        ? "On real SPARC this bites where setjmp does not flush, as on Solaris and with NetBSD's"
            + " _setjmp. On Linux, glibc's setjmp flushes and hides it (setjmp-flush=on)."
        : "On real IA-64 this bites on Linux too, since glibc's setjmp does not flush there.";
  }
}
