package org.rootscan.gc.collector.ruby31;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.mark.MarkStack;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Memory;

/**
 * Marks from an explicit stack, and ages what it marks by {@link SideMetadata#afterReference}.
 *
 * <p>A {@link MarkStack} does the bulk of a collection that is not incremental. Roots, incremental
 * steps, and the objects that it defers come through here, one reference at a time.
 */
final class Marker implements EdgeVisitor {
  private static final long NO_PARENT = 0;

  boolean incremental;
  boolean pinning;

  /** Unprotected objects that are uncollectible. */
  long rememberedUnprotected;

  private final Environment environment;
  private final Memory memory;
  private final Slots slots;
  private final SideMetadata metadata;
  private final SlotStates states;
  private final Heap heap;
  private final MarkStack stack;

  /** The object whose children are being shown. */
  private long parent = NO_PARENT;

  private boolean parentIsOld;
  private long work;

  /** Marked objects, as far as they have been counted. */
  private long marked;

  Marker(Environment environment, SideMetadata metadata, Heap heap) {
    this.environment = environment;
    this.metadata = metadata;
    this.heap = heap;
    states = metadata.states;
    memory = environment.memory();
    slots = environment.slots();
    stack =
        new MarkStack(
            environment,
            states,
            SideMetadata.AGEING,
            (int) environment.settings().number(Ruby31Type.MARKERS));
  }

  /** Objects that have been made grey so far, in all collections. */
  long work() {
    return work;
  }

  /** Once marking has finished, the objects that are marked. */
  long marked() {
    return marked;
  }

  boolean isDone() {
    return stack.isEmpty();
  }

  /** Starts a major collection: everything is white. More bits may be cleared on the way. */
  void clearMarks(int more) {
    for (Page page : heap.eden) {
      states.clear(
          page.start,
          page.end,
          SideMetadata.MARKED | SideMetadata.UNCOLLECTIBLE | SideMetadata.SCANNED | more);
    }
    metadata.marking.clearAll();
    metadata.pinned.clearAll();
    rememberedUnprotected = 0;
    marked = 0;
  }

  void markRoots() {
    setParent(NO_PARENT);
    environment.mutator().scanRoots(this);
  }

  /** Starts a minor collection from the old objects that may point at young ones. */
  void markRemembered() {
    marked = metadata.count(heap.eden, SideMetadata.MARKED, SideMetadata.MARKED);
    pushUnprotected(SideMetadata.UNCOLLECTIBLE);
    metadata.marking.drain(
        object -> {
          if (!metadata.isUnprotected(object)) {
            stack.push(object);
          }
        });
  }

  /**
   * Ends incremental marking: an unprotected object may have been stored into since it turned
   * black.
   */
  void rescanUnprotected() {
    pushUnprotected(SideMetadata.MARKED);
  }

  private void pushUnprotected(int bit) {
    for (Page page : heap.eden) {
      int left = states.count(page.start, page.end, SideMetadata.UNPROTECTED, bit);
      for (long slot = page.start; left > 0; slot += slots.size()) {
        if (metadata.isUnprotected(slot) && states.has(slot, bit)) {
          stack.push(slot);
          left--;
        }
      }
    }
  }

  /** Marks everything that is left, and whatever the runtime then asks for. */
  void finish() {
    do {

      stack.drain(this::scanOnce, pinning ? metadata.pinned::set : null);
      setParent(NO_PARENT);
      environment.mutator().markLate(metadata::isMarked, this);
    } while (!isDone());
    // Threads may scan an object twice, so the figures come from the states.
    long all = metadata.count(heap.eden, SideMetadata.MARKED, SideMetadata.MARKED);
    work += all - marked;
    marked = all;
    rememberedUnprotected =
        metadata.count(heap.eden, SideMetadata.UNPROTECTED, SideMetadata.UNCOLLECTIBLE);
  }

  /** Blackens grey objects until those taken and those newly marked pass a budget. */
  void step(long budget) {
    long before = work;
    for (long taken = 0; !isDone() && taken + work - before <= budget; taken++) {
      long object = stack.pop();
      metadata.marking.clear(object);
      scan(object);
    }
  }

  /**
   * A dmark runs once. If its object is promoted after that, the next collection sees to its
   * children.
   */
  private void scanOnce(long object) {
    int state = states.of(object);
    if ((state & SideMetadata.SCANNED) == 0) {
      states.set(object, state | SideMetadata.SCANNED);
      scan(object);
    } else if ((state & SideMetadata.OLD) != 0) {
      metadata.marking.set(object);
    }
  }

  private void scan(long object) {
    setParent(object);
    environment.graph().traceAll(object, this);
  }

  private void setParent(long object) {
    parent = object;
    parentIsOld = metadata.isOld(object);
  }

  @Override
  public void field(long location) {
    movable(memory.word(location));
  }

  @Override
  public void movable(long value) {
    if (!Values.isSpecial(value)) {
      int state = states.of(value);
      if (state == 0 || ((state & SideMetadata.OLD) == 0 && !slots.has(value, Flags.TYPE))) {

        throw dangling(value);
      }
      markObject(value, state);
    }
  }

  @Override
  public void pinned(long value) {
    movable(value);
    if (pinning && !Values.isSpecial(value)) {
      metadata.pinned.set(value);
    }
  }

  @Override
  public void ambiguous(long slot) {
    int state = states.of(slot);
    if (state != 0 && ((state & SideMetadata.OLD) != 0 || slots.has(slot, Flags.TYPE))) {
      markObject(slot, state);
      if (pinning) {
        metadata.pinned.set(slot);
      }
    }
  }

  /** Marks what the program has just stored in a black object. */
  void markStored(long owner, long value) {
    setParent(owner);
    movable(value);
  }

  private void markObject(long object, int state) {
    int next = SideMetadata.afterReference(state, parentIsOld);
    int gained = next & ~state;
    if (gained == 0) {
      return;
    }
    states.set(object, next);
    if ((gained & SideMetadata.UNCOLLECTIBLE) != 0 && (next & SideMetadata.UNPROTECTED) != 0) {
      rememberedUnprotected++;
    }
    boolean white = (gained & SideMetadata.MARKED) != 0;
    marked += white ? 1 : 0;
    // The children of one that has just been promoted were marked as a young parent's.
    if (white
        || ((gained & SideMetadata.OLD) != 0 && !(incremental && metadata.marking.get(object)))) {
      if (incremental) {
        metadata.marking.set(object);
      }
      work += white || incremental ? 1 : 0;
      stack.push(object);
    }
  }

  private Fault dangling(long value) {
    String holder =
        parent == NO_PARENT
            ? "a root"
            : "the " + slots.typeOf(parent).title() + " at " + Quantity.hex(parent);
    return heap.table.isPointerToHeap(value)
        ? RuntimeFault.FREED_OBJECT.because(
            "marking found that "
                + holder
                + " refers to "
                + Quantity.hex(value)
                + ", which has been freed or moved")
        : RuntimeFault.NOT_AN_OBJECT.because(
            "marking found that "
                + holder
                + " holds "
                + Quantity.hex(value)
                + ", which is not an object, or was in a page that has been released");
  }
}
