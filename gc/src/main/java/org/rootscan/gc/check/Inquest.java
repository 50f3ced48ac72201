package org.rootscan.gc.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Finding.Event;
import org.rootscan.gc.check.Ledger.Fate;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Stop;

/**
 * Turns a misuse into a finding, by running the program again and watching the one allocation that
 * matters.
 */
final class Inquest implements Bookkeeper.Witness {
  private final Misuse misuse;
  private final Ledger future;
  private final Tracker replay;

  /**
   * The object whose death is to be explained: the one that was used, or whose buffer was. 0 if
   * there is none.
   */
  private final int doomed;

  /** The number that it, or the block, had when it was made; a move gives a new one. */
  private final int original;

  private List<Frame> birth = List.of();
  private List<Frame> death = List.of();
  private long collection;
  private boolean collecting;
  private String title = "an object";
  private @Nullable Hideout hideout;

  private Inquest(Misuse misuse, Ledger future, Tracker replay) {
    this.misuse = misuse;
    this.future = future;
    this.replay = replay;
    doomed = future.isObject(misuse.number) ? misuse.number : future.link(misuse.number);
    int first = doomed != 0 ? doomed : misuse.number;
    for (int earlier = first - 1; earlier > 0; earlier--) {
      first = future.fate(earlier) == Fate.MOVED && future.link(earlier) == first ? earlier : first;
    }
    original = first;
  }

  /** The replays must be set up exactly as the run that stopped was. */
  static Finding of(Misuse misuse, Tracker stopped, Supplier<Tracker> replays) {
    List<Frame> use = stopped.backtrace();
    if (misuse.number == 0) {
      Cause cause = requireNonNull(misuse.known);
      return new Finding(
          kindOf(cause), cause, List.of(new Event("at", misuse.deed, use)), List.of());
    }
    Inquest stacks = new Inquest(misuse, stopped.ledger, replays.get());
    stacks.watch(stacks);
    if (misuse.known != null) {
      return stacks.finding(kindOf(misuse.known), misuse.known, use, List.of());
    }
    Cause plain = stacks.plainCause();
    if (plain != null) {
      return stacks.finding(Finding.Kind.USE_AFTER_FREE, plain, use, List.of());
    }
    // Looking for references runs dmark functions, which a run cannot be continued after.
    Inquest search = new Inquest(misuse, stopped.ledger, replays.get());
    search.replay.followed = search.doomed;
    search.watch(search.new Search());
    return stacks.explained(requireNonNull(search.hideout), search.replay.lastMention, use);
  }

  private static Finding.Kind kindOf(Cause cause) {
    return cause == Cause.DOUBLE_FREE || cause == Cause.NOT_A_BLOCK
        ? Finding.Kind.INVALID_FREE
        : Finding.Kind.BAD_MARK;
  }

  private void watch(Bookkeeper.Witness witness) {
    replay.runtime.books.witness = witness;
    replay.session.run(replay);
  }

  @Override
  public void born(int number) {
    if (number == original) {
      birth = replay.backtrace();
    }
  }

  @Override
  public void died(int number) {
    ObjectSpace space = replay.session.space();
    if (number == (doomed != 0 && future.isDead(doomed) ? doomed : misuse.number)) {
      death = replay.backtrace();
      collection = replay.runtime.books.collections;
      collecting = space.collector().isCollecting();
    }
    if (doomed != 0
        && (number == doomed || (number == misuse.number && !replay.ledger.isDead(doomed)))) {
      title =
          Places.anObject(
              space,
              future.address(future.fate(doomed) == Fate.MOVED ? future.link(doomed) : doomed));
    }
  }

  /** The cause, if it takes no search. */
  private @Nullable Cause plainCause() {
    if (doomed == 0) {
      return Cause.EXPLICIT_FREE;
    }
    if (future.fate(doomed) == Fate.RECYCLED) {
      return Cause.FORCE_RECYCLED;
    }
    // At the end of a program, structs are freed whose objects are still alive.
    boolean freedAtExit = future.fate(doomed) == Fate.LIVE;
    return freedAtExit || (misuse.inDfree && future.fate(doomed) == Fate.FREED)
        ? Cause.FREE_ORDER
        : null;
  }

  private Finding explained(Hideout place, int lastMention, List<Frame> use) {
    boolean moved = future.fate(doomed) == Fate.MOVED;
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
    if (place.cause() == Cause.MISSING_GUARD && place.rank() == Hideout.Rank.DISGUISED) {
      sentences.add(
          "A guard lasts only until its function returns. If this pointer is kept for longer, copy"
              + " the bytes or mark the object.");
    }
    if (misuse.number < original
        && future.site(misuse.number) != future.site(original)
        && !title.contains("struct")) {
      sentences.add(
          "The buffer was first allocated at "
              + replay.lineAt(future.site(misuse.number))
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
    String thing =
        future.isObject(misuse.number)
            ? title
            : doomed != 0
                ? "the buffer of " + title
                : "a block of " + future.size(misuse.number) + " bytes";
    List<Event> events =
        new ArrayList<>(List.of(new Event("used", misuse.deed + " " + thing, use)));
    if (future.isDead(misuse.number)) {
      events.add(
          new Event(
              kind == Finding.Kind.USE_AFTER_MOVE ? "moved" : "freed",
              collecting ? "by collection " + collection : "",
              death));
    }
    events.add(new Event("allocated", "", birth));
    return new Finding(kind, cause, events, sentences);
  }

  /** Stops at the last scan of the roots before the death. */
  private final class Search implements Bookkeeper.Witness {
    @Override
    public void scanned(int scans) {
      if (scans == future.death(doomed)) {
        replay.runtime.books.inspecting = true;
        replay.followed = 0;
        hideout = new Diagnosis(replay, future).explain(doomed, misuse.source);
        throw new Stop.Exit(0);
      }
    }
  }
}
