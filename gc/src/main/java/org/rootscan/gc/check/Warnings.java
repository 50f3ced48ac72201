package org.rootscan.gc.check;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.check.Finding.Event;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.config.Quantity;

/** Watches an ordinary run, with nothing hidden or forced, for what keeps memory too long. */
final class Warnings implements CollectorListener, Bookkeeper.Witness {
  /**
   * Every program leaves a few stale words, so one must retain this many objects to be reported.
   */
  static final int FEWEST_RETAINED = 100;

  /**
   * Wrappers must hide this many bytes in all, in blocks of at least {@link
   * #SMALLEST_HIDDEN_BLOCK}.
   */
  static final int FEWEST_HIDDEN_BYTES = 1 << 20;

  private static final int SMALLEST_HIDDEN_BLOCK = 1024;

  /**
   * The first collections are all looked at, and after them those whose number is a power of two.
   */
  private static final int FIRST_COLLECTIONS = 8;

  /** Among this many, those that the program asked for are looked at too. */
  private static final int FIRST_ASKED_FOR = 64;

  private static final int MOST_FINALIZERS = 1000;
  private static final int MOST_REACHED = 10_000;

  private final Tracker tracker;
  private final ObjectSpace space;
  private final Ledger ledger;
  private final Reachability reachability;
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private final Map<Integer, Long> hiddenBySite = new LinkedHashMap<>();
  private int finalizersChecked;

  Warnings(Tracker tracker) {
    this.tracker = tracker;
    space = tracker.session.space();
    ledger = tracker.ledger;
    reachability = new Reachability(tracker);
    space.listen(this);
    tracker.runtime.books.witness = this;
  }

  List<Finding> findings() {
    long hidden = hiddenBySite.values().stream().mapToLong(Long::longValue).sum();
    if (hidden - space.xmalloc().reportedBytes() >= Math.max(FEWEST_HIDDEN_BYTES, hidden / 2)) {
      int site = Collections.max(hiddenBySite.entrySet(), Map.Entry.comparingByValue()).getKey();
      add(
          Finding.Kind.LEAK,
          Cause.UNREPORTED_MEMORY,
          List.of(
              new Event(
                  "allocated", "with plain malloc, and freed by a dfree", tracker.frameAt(site))),
          "Wrapped structs owned "
              + hidden
              + " bytes that the collector was not told of, so it saw no reason to run.");
    }
    return List.copyOf(findings.values());
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    long number = tracker.runtime.books.collections;
    boolean askedFor = trigger == Trigger.CAPI || trigger == Trigger.METHOD;
    if (number <= (askedFor ? FIRST_ASKED_FOR : FIRST_COLLECTIONS) || Long.bitCount(number) == 1) {
      Retention retention = reachability.analyse(object -> false, 0);
      retention.accidents().stream()
          .filter(accident -> accident.objects() >= FEWEST_RETAINED)
          .forEach(accident -> retained(retention, accident));
      checkFinalizers();
    }
  }

  private void retained(Retention retention, Retention.Accident accident) {
    add(
        Finding.Kind.FALSE_RETENTION,
        accident.cause(),
        List.of(
            new Event(
                "retained",
                accident.objects()
                    + " objects, "
                    + accident.bytes()
                    + " bytes, at collection "
                    + retention.collection(),
                retention.stack()),
            new Event("written", "", accident.written())),
        "The word at "
            + Quantity.hex(accident.address())
            + ", "
            + accident.place()
            + ", is "
            + describe(accident.cause())
            + ". It holds the address of the "
            + accident.target().type()
            + " made at "
            + accident.target().made()
            + ".");
  }

  private static String describe(Cause cause) {
    return switch (cause) {
      case STALE_SLOT -> "left over from a frame that has returned";
      case STALE_REGISTER -> "a register's value that will not be read again";
      case INTEGER -> "a number that only looks like a reference";
      default -> "the halves of two neighbouring words";
    };
  }

  /** Call this when the program's finalizers can be looked at safely. */
  void checkFinalizers() {
    tracker.runtime.books.inspecting = true;
    tracker
        .session
        .control()
        .finalizers()
        .forEach(
            (object, list) -> {
              if (space.isLive(object)
                  && finalizersChecked++ < MOST_FINALIZERS
                  && reaches(list, object)) {
                add(
                    Finding.Kind.LEAK,
                    Cause.FINALIZER_HOLDS_OBJECT,
                    List.of(
                        new Event(
                            "defined",
                            "a finalizer for " + Places.anObject(space, object),
                            tracker.frameAt(ledger.site(ledger.liveAt(list)))),
                        new Event(
                            "allocated", "", tracker.frameAt(ledger.site(ledger.liveAt(object))))),
                    "Finalizers are roots, and this one leads to its own object, which therefore"
                        + " cannot die before the program ends.");
              }
            });
    tracker.runtime.books.inspecting = false;
  }

  /** A path through a class is not the finalizer's doing. */
  private boolean reaches(long from, long wanted) {
    Set<Long> seen = new HashSet<>(Set.of(from));
    Deque<Long> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && seen.size() < MOST_REACHED && !seen.contains(wanted)) {
      Children.forEach(
          space,
          pending.remove(),
          child -> {
            boolean isClass =
                space.isLive(child)
                    && EnumSet.of(ObjectType.CLASS, ObjectType.MODULE)
                        .contains(space.slots().typeOf(child));
            if (space.isLive(child) && !isClass && seen.add(child)) {
              pending.add(child);
            }
          });
    }
    return seen.contains(wanted);
  }

  @Override
  public void died(int number) {
    if (ledger.kind(number) == Ledger.Kind.PLAIN_BLOCK
        && ledger.link(number) != 0
        && ledger.size(number) >= SMALLEST_HIDDEN_BLOCK) {
      hiddenBySite.merge(ledger.site(number), (long) ledger.size(number), Long::sum);
    } else if (ledger.fate(number) == Ledger.Fate.RECYCLED) {
      long[] bytes = {0};
      space
          .graph()
          .forEachBuffer(
              ledger.address(number), block -> bytes[0] += ledger.size(ledger.liveAt(block)));
      if (bytes[0] > 0) {
        add(
            Finding.Kind.LEAK,
            Cause.FORCE_RECYCLED,
            List.of(
                new Event(
                    "recycled",
                    Places.anObject(space, ledger.address(number)),
                    tracker.backtrace()),
                new Event("allocated", "", tracker.frameAt(ledger.site(number)))),
            "Recycling frees only the slot, so the " + bytes[0] + " bytes that it owned are lost.");
      }
    }
  }

  @Override
  public void ending() {
    checkFinalizers();
  }

  private void add(Finding.Kind kind, Cause cause, List<Event> events, String explanation) {
    Finding finding = new Finding(kind, cause, events, List.of(explanation));
    findings.putIfAbsent(finding.identity(), finding);
  }
}
