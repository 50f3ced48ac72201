package org.rootscan.gc.collector.refcount;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Freelist;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.MallocLimit;
import org.rootscan.gc.collector.parts.ObjectVisitor;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.gc.collector.parts.Tracer;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.Settings;

/** The barrier that keeps the counts, and when to reconcile them or to trace. */
final class Refcount extends StopTheWorld {
  private static final int PAGE_SLOTS = 256;

  private final Pages pages;
  private final Freelist freelist;
  private final Counts counts;
  private final SlotStates marks;
  private final Tracer tracer;

  private final boolean traces;
  private final long tableLimit;

  /**
   * The size of the zero-count table, and of the heap in objects and in bytes, at which each kind
   * of collection is due.
   */
  private long reconcileAt;

  private long traceAtObjects;
  private long traceAtBytes;
  private long barrierOperations;

  /**
   * Whether the program has reported a store without saying what it replaced, which leaves a count
   * too high.
   */
  private boolean mayOvercount;

  Refcount(Environment environment) {
    super(environment);
    Settings settings = environment.settings();
    pages = new Pages(environment, PAGE_SLOTS);
    freelist = new Freelist(environment);
    counts = new Counts(environment, pages);

    traces = settings.isOn(RefcountType.CYCLES);
    tableLimit = settings.number(RefcountType.ZCT_LIMIT);
    reconcileAt = tableLimit;
    environment.gcFlags().setStressMode((int) settings.number(STRESS_MODE));
    marks = new SlotStates(slots, environment.memory().base());
    tracer = new Tracer(environment, pages, marks);
    planTrace();
  }

  @Override
  protected long take() {
    if (counts.zeros.size() >= reconcileAt || (traces && live() >= traceAtObjects)) {
      collect(Trigger.NEWOBJ, false);
    }
    if (freelist.isEmpty() && !pages.grow(1 + pages.count() / 16, this::addPage)) {
      return 0;
    }
    long slot = freelist.pop();
    slots.clear(slot);
    counts.add(slot);
    marks.add(slot);
    return slot;
  }

  private void addPage(int page) {
    for (long slot = pages.end(page) - slots.size();
        slot >= pages.start(page);
        slot -= slots.size()) {
      freelist.push(slot);
    }
  }

  /** A trace is due when counting has let the heap double. */
  @Override
  protected boolean isMajor(boolean wanted) {
    return traces
        && (wanted
            || live() >= traceAtObjects
            || environment.malloc().bytesInUse() >= traceAtBytes);
  }

  private void planTrace() {
    traceAtObjects = Math.max(environment.settings().number(RefcountType.MIN_SLOTS), 2 * live());
    traceAtBytes =
        2
            * Math.max(
                environment.settings().number(MallocLimit.KEY), environment.malloc().bytesInUse());
  }

  @Override
  protected void reclaim(boolean major) {
    long overhead = 0;
    LongStack dead;
    if (major) {
      dead = trace();
    } else {
      long looked = counts.zeros.size();
      Reconciliation reconciliation = new Reconciliation(environment, counts, pages);
      reconciliation.run();
      dead = reconciliation.dead;
      overhead = reconciliation.lent + counts.uncounted.size();
      count(reconciliation.traced, overhead + looked);
    }
    counts.forget(dead);
    for (int i = 0; i < dead.size(); i++) {
      marks.set(dead.get(i), 0);
    }
    freeAll(dead);
    // However deep the stack, scanning it must not cost more than the allocation between two scans.
    reconcileAt = counts.zeros.size() + Math.max(tableLimit, overhead);
    if (major) {
      planTrace();
    }
  }

  /** What is not marked is dead whatever its count, and no longer counts toward any survivor. */
  private LongStack trace() {
    count(markOnly(), pages.slotCount());
    LongStack dead = new LongStack();
    pages.forEachSlot(
        slot -> {
          if (marks.of(slot) == SlotStates.IN_USE) {
            dead.push(slot);
            counts.dropReferencesOf(slot);
          }
        });
    return dead;
  }

  @Override
  public void storing(long owner, long location, long value) {
    barrierOperations++;
    if (counts.counts(owner)) {
      counts.increment(value);
      if (location != 0) {
        counts.decrement(slots.memory().word(location));
      }
    }
  }

  @Override
  public void erasing(long owner, long first, long words) {
    barrierOperations += words;
    for (long i = 0; i < words && counts.counts(owner); i++) {
      counts.decrement(slots.memory().word(first + i * slots.memory().wordSize()));
    }
  }

  @Override
  public void written(long owner, long value) {
    mayOvercount |= counts.counts(owner);
    storing(owner, 0, value);
  }

  @Override
  public void unprotect(long object) {
    if (counts.counts(object)) {
      counts.dropReferencesOf(object);
      counts.stopCounting(object);
    }
  }

  @Override
  protected void reuse(long object) {
    freelist.push(object);
  }

  @Override
  public PointerTest pointerTest() {
    return pages;
  }

  @Override
  public long objectAfter(long object) {
    return pages.objectAfter(object, page -> true);
  }

  @Override
  public List<Extent> pages() {
    return pages.extents();
  }

  @Override
  public Set<Trait> traitsOf(long object) {
    return counts.isUncounted(object) ? Set.of() : Set.of(Trait.WB_PROTECTED);
  }

  @Override
  protected long capacity() {
    return pages.slotCount();
  }

  @Override
  protected long pageCount() {
    return pages.count();
  }

  @Override
  protected void report(Map<String, Long> details) {
    details.put(Census.BARRIER_OPERATIONS, barrierOperations);
    details.put("zeroCounts", (long) counts.zeros.size());
    details.put("uncounted", (long) counts.uncounted.size());
  }

  @Override
  public long markOnly() {
    marks.clear(SlotStates.MARKED);
    return tracer.trace();
  }

  /** Counts every reference afresh. */
  @Override
  public void verify() {
    verifyObjects();
    SlotInts found = new SlotInts(slots, pages.origin());
    EdgeVisitor counter =
        ObjectVisitor.of(slots, pages, object -> found.set(object, found.get(object) + 1));
    forEachObject(
        object -> {
          if (!counts.isUncounted(object)) {
            environment.graph().traceAll(object, counter);
          }
        });
    forEachObject(
        object -> {
          Invariant.check(
              counts.of(object) >= found.get(object),
              "a reference was stored with no write barrier, so a count is too low",
              object);
          Invariant.check(
              mayOvercount || counts.of(object) == found.get(object),
              "a reference was dropped with no write barrier, so a count is too high",
              object);
          Invariant.check(
              counts.of(object) > 0 || counts.isInTable(object),
              "an object with no count is not in the zero-count table",
              object);
        });
  }
}
