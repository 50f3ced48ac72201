package org.rootscan.gc.collector.ruby31;

import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Values;

/**
 * Checks what the write barrier exists to keep true. While marking: no black object points at a
 * white one. At other times: an old object that points at one which a minor collection could free
 * is remembered. Unprotected objects promise neither.
 */
final class Verifier implements EdgeVisitor {
  private final Environment environment;
  private final Cycle cycle;
  private final SideMetadata metadata;
  private final boolean marking;
  private long parent;

  Verifier(Environment environment, Cycle cycle) {
    this.environment = environment;
    this.cycle = cycle;
    metadata = cycle.metadata;
    marking = cycle.phase == Cycle.Phase.MARKING;
  }

  void verify(Collector collector) {
    verifyReferences(collector);
    if (!marking) {
      cycle.heap.free.forEach(this::checkFreelist);
    }
  }

  void verifyReferences(Collector collector) {
    collector.forEachObject(this::check);
  }

  private void check(long object) {
    boolean old = metadata.isOld(object);
    Invariant.check(
        !old || !metadata.isUnprotected(object), "an unprotected object is old", object);
    Invariant.check(
        marking || !old || (metadata.isMarked(object) && metadata.isUncollectible(object)),
        "an old object could be freed by a minor collection",
        object);
    if (!metadata.isUnprotected(object)
        && (marking ? metadata.isBlack(object) : old && !metadata.marking.get(object))) {
      parent = object;
      environment.graph().traceAll(object, this);
    }
  }

  private void checkFreelist(Page page) {
    int left = page.freeSlots;
    for (long slot = page.freelist.head(); slot != 0; slot = page.freelist.next(slot)) {
      Invariant.check(
          left-- > 0
              && slot >= page.start
              && slot < page.end
              && environment.slots().flags(slot) == 0,
          "a freelist holds what is not a free slot of its page",
          slot);
    }
    Invariant.check(left == 0, "free slots are missing from a page's freelist", page.base);
  }

  @Override
  public void field(long location) {
    pinned(environment.memory().word(location));
  }

  @Override
  public void pinned(long value) {
    if (Values.isSpecial(value)) {
      return;
    }
    Invariant.check(
        cycle.heap.table.isPointerToHeap(value) && environment.slots().has(value, Flags.TYPE),
        "an object refers to what is not one",
        parent);
    if (marking) {
      Invariant.check(
          metadata.isMarked(value),
          "a black object points at a white one; is a write barrier missing?",
          parent);
    } else {
      Invariant.check(
          metadata.isUncollectible(value),
          "an old object that is not remembered points at a young one; is a write barrier missing?",
          parent);
    }
  }

  /** A word that only looks like a reference has no barrier, and needs none. */
  @Override
  public void ambiguous(long slot) {}
}
