package org.rootscan.gc.collector.newlist;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.collector.Request;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.ObjectVisitor;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.gc.collector.parts.Tracer;
import org.rootscan.gc.collector.ruby18.Ruby18;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;

/**
 * An object is young until it survives a collection, or an old one comes to refer to it. So no old
 * object refers to a young one, and there is no remembered set.
 *
 * <p>There are two exceptions, which each minor collection scans: an object that a store has just
 * promoted, whose own children may be young, and an old object that has no write barrier.
 */
final class Newlist extends Ruby18 {
  private static final int UNPROTECTED = SlotStates.FIRST_OWN;

  private final Environment environment;
  private final Slots slots;
  private final SlotStates states;
  private final LongStack newlist = new LongStack();
  private final LongStack promoted = new LongStack();
  private final LongStack unprotected = new LongStack();
  private final Tracer tracer;
  private long storeChecks;
  private long promotions;

  Newlist(Environment environment) {
    super(environment);
    this.environment = environment;
    slots = environment.slots();
    states = new SlotStates(slots, environment.memory().base());
    environment
        .gcFlags()
        .setStressMode((int) environment.settings().number(StopTheWorld.STRESS_MODE));
    // Surviving is being promoted, so that is all that marking need do.
    tracer = new Tracer(environment, pointerTest(), states);
  }

  private boolean isYoung(long object) {
    return (states.of(object) & (SlotStates.IN_USE | SlotStates.MARKED)) == SlotStates.IN_USE;
  }

  private void promote(long object) {
    states.set(object, states.of(object) | SlotStates.MARKED);
  }

  @Override
  public long allocate() {
    long object = super.allocate();
    states.add(object);
    newlist.push(object);
    return object;
  }

  /** The check that every store pays for. */
  @Override
  public void written(long owner, long value) {
    storeChecks++;
    if (!isYoung(owner) && !Values.isSpecial(owner) && isYoung(value)) {
      promote(value);
      promoted.push(value);
      promotions++;
    }
  }

  @Override
  public void unprotect(long object) {
    if (!states.has(object, UNPROTECTED)) {
      states.set(object, states.of(object) | UNPROTECTED);
      unprotected.push(object);
    }
  }

  /** The whole heap is collected only when the young do not yield enough. */
  @Override
  protected void collectByItself(Trigger trigger) {
    boolean major =
        trigger == Trigger.MALLOC
            || (trigger == Trigger.STRESS && environment.gcFlags().forcesMajor());
    if (!major) {
      pause(trigger, false, this::collectYoung);
    }
    if (major || (trigger == Trigger.NEWOBJ && isShortOfSlots())) {
      collect(trigger);
    }
  }

  @Override
  public void collect(Request request) {
    if (request.full()) {
      collect(request.trigger());
    } else {
      pause(request.trigger(), false, this::collectYoung);
    }
  }

  private void collectYoung() {
    rescanExceptions();
    count(tracer.trace(), newlist.size());

    for (int i = 0; i < newlist.size(); i++) {
      long object = newlist.get(i);
      if (isYoung(object)) {
        states.set(object, 0);
        sweepOne(object);
      }
    }
    unprotected.retain(object -> states.has(object, UNPROTECTED));
    newlist.clear();
    promoted.clear();
  }

  private void rescanExceptions() {
    for (LongStack objects : List.of(promoted, unprotected)) {
      for (int i = 0; i < objects.size(); i++) {
        rescan(objects.get(i));
      }
    }
  }

  private void rescan(long object) {
    if (!isYoung(object) && slots.has(object, Flags.TYPE)) {
      tracer.rescan(object);
    }
  }

  @Override
  protected void afterMajor() {
    newlist.drain(this::promote);
    promoted.clear();
    unprotected.retain(
        object -> pointerTest().isPointerToHeap(object) && slots.has(object, Flags.TYPE));
  }

  @Override
  public void recycle(long object) {
    if (!isCollecting()) {
      if (states.has(object, UNPROTECTED)) {
        unprotected.retain(other -> other != object);
      }
      states.set(object, 0);
      super.recycle(object);
    }
  }

  @Override
  public Set<Trait> traitsOf(long object) {
    Set<Trait> traits = EnumSet.of(Trait.WB_PROTECTED, Trait.OLD);
    traits.removeIf(
        trait -> trait == Trait.OLD ? isYoung(object) : states.has(object, UNPROTECTED));
    return traits;
  }

  @Override
  public Census census() {
    Census census = super.census();
    census.details().put(Census.BARRIER_OPERATIONS, storeChecks);
    census.details().put("promotedByStores", promotions);
    return census;
  }

  /** It is called just after a collection, or by the program at any time. */
  @Override
  public void verify() {
    super.verify();
    Set<Long> exempt = new HashSet<>();
    IntStream.range(0, promoted.size()).forEach(i -> exempt.add(promoted.get(i)));
    EdgeVisitor noYoung =
        ObjectVisitor.of(
            slots,
            pointerTest(),
            child ->
                Invariant.check(
                    !isYoung(child),
                    "an old object refers to a young one; a write barrier is missing",
                    child));
    forEachObject(
        object -> {
          if (!newlist.isEmpty()
              && !isYoung(object)
              && !states.has(object, UNPROTECTED)
              && !exempt.contains(object)
              && slots.typeOf(object) != ObjectType.DATA) {
            environment.graph().traceAll(object, noYoung);
          }
        });
  }
}
