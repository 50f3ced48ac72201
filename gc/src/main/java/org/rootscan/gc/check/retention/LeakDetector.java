package org.rootscan.gc.check.retention;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.finding.Finding.Event;
import org.rootscan.gc.check.finding.Findings;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Frame;

/** Watches an ordinary run, with nothing hidden or forced, for what keeps memory too long. */
public final class LeakDetector implements CollectorListener, AllocationListener {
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

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final Reachability reachability;
  private final Findings findings = new Findings();
  private final LostBlocks lostBlocks;
  private final Map<Integer, Long> hiddenBySite = new LinkedHashMap<>();
  private int finalizersChecked;

  public LeakDetector(TrackingEngine tracker) {
    this.tracker = tracker;
    heap = tracker.heap();
    allocations = tracker.allocations();
    reachability = new Reachability(tracker);
    lostBlocks = new LostBlocks(tracker);
    tracker.collector().listen(this);
    tracker.setListener(this);
  }

  /** The flag says whether the program ran to its end. */
  public List<Finding> findings(boolean ended) {
    if (ended) {
      lostBlocks.findings().forEach(findings::add);
    }
    long hidden = hiddenBySite.values().stream().mapToLong(Long::longValue).sum();
    if (hidden - heap.reportedBytes() >= Math.max(FEWEST_HIDDEN_BYTES, hidden / 2)) {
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
    return findings.all();
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    long number = tracker.collections();
    boolean askedFor = trigger == Trigger.CAPI || trigger == Trigger.METHOD;
    if (number <= (askedFor ? FIRST_ASKED_FOR : FIRST_COLLECTIONS) || Long.bitCount(number) == 1) {
      Retention retention = reachability.analyse(object -> false, 0);
      retention.falseRoots().stream()
          .filter(falseRoot -> falseRoot.objects() >= FEWEST_RETAINED)
          .forEach(falseRoot -> retained(retention, falseRoot));
      checkFinalizers();
    }
  }

  private void retained(Retention retention, Retention.FalseRoot falseRoot) {
    add(
        Finding.Kind.FALSE_RETENTION,
        falseRoot.cause(),
        List.of(
            new Event(
                "retained",
                falseRoot.objects()
                    + " objects, "
                    + falseRoot.bytes()
                    + " bytes, at collection "
                    + retention.collection(),
                retention.stack()),
            new Event("written", "", falseRoot.written())),
        "The word at "
            + Quantity.hex(falseRoot.address())
            + ", "
            + falseRoot.place()
            + ", is "
            + describe(falseRoot.cause())
            + ". It holds the address of the "
            + falseRoot.target().type()
            + " made at "
            + falseRoot.target().made()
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

  private void checkFinalizers() {
    tracker.inspect(
        () -> {
          heap.forEachFinalizer(this::checkFinalizer);
          return true;
        });
  }

  private void checkFinalizer(long object, long list) {

    if (heap.isLive(object) && finalizersChecked++ < MOST_FINALIZERS && reaches(list, object)) {
      add(
          Finding.Kind.LEAK,
          Cause.FINALIZER_HOLDS_OBJECT,
          List.of(
              new Event(
                  "defined", "a finalizer for " + heap.kindOf(object).withArticle(), madeAt(list)),
              new Event("allocated", "", madeAt(object))),
          "Finalizers are roots, and this one leads to its own object, which therefore"
              + " cannot die before the program ends.");
    }
  }

  /** A path through a class is not the finalizer's doing. */
  private boolean reaches(long from, long wanted) {
    Set<Long> seen = new HashSet<>(Set.of(from));
    Deque<Long> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && seen.size() < MOST_REACHED && !seen.contains(wanted)) {
      heap.forEachChild(
          pending.remove(),
          child -> {
            if (heap.isLive(child)
                && heap.kindOf(child).role() != ObjectKind.Role.CLASS
                && seen.add(child)) {
              pending.add(child);
            }
          });
    }
    return seen.contains(wanted);
  }

  private List<Frame> madeAt(long object) {
    Allocation made = allocations.liveAt(object);
    return made == null ? List.of() : made.made.frames(tracker.machine());
  }

  @Override
  public void allocated(Allocation allocation) {
    lostBlocks.allocated(allocation);
  }

  @Override
  public void storing(long address, int origin, int overwritten) {
    lostBlocks.storing(address, origin, overwritten);
  }

  @Override
  public void releasing(long dfree, long struct) {
    lostBlocks.releasing(dfree, struct);
  }

  @Override
  public void tagSet(long tag) {
    lostBlocks.tagSet(tag);
  }

  @Override
  public void jumping(long tag) {
    lostBlocks.jumping(tag);
  }

  @Override
  public void freed(Allocation dead) {
    lostBlocks.freed(dead);
    Death death = requireNonNull(dead.death);
    if (dead.kind == Allocation.Kind.PLAIN_BLOCK
        && death.with() != null
        && dead.size >= SMALLEST_HIDDEN_BLOCK) {
      hiddenBySite.merge(dead.site, dead.size, Long::sum);
    } else if (death.how() == Death.How.RECYCLED) {
      long[] bytes = {0};
      heap.forEachBuffer(
          dead.address,
          block -> {
            Allocation buffer = allocations.liveAt(block);
            bytes[0] += buffer == null ? 0 : buffer.size;
          });
      if (bytes[0] > 0) {
        add(
            Finding.Kind.LEAK,
            Cause.FORCE_RECYCLED,
            List.of(
                new Event("recycled", dead.objectKind.withArticle(), tracker.backtrace()),
                new Event("allocated", "", dead.made.frames(tracker.machine()))),
            "Recycling frees only the slot, so the " + bytes[0] + " bytes that it owned are lost.");
      }
    }
  }

  @Override
  public void ending() {
    checkFinalizers();
  }

  private void add(Finding.Kind kind, Cause cause, List<Event> events, String explanation) {
    findings.add(
        Finding.of(kind, cause, events, explanation)
            .inCollection(kind == Finding.Kind.FALSE_RETENTION ? tracker.collections() : 0));
  }
}
