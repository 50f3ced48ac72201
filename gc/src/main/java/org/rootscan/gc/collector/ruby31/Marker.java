package org.rootscan.gc.collector.ruby31;

import java.util.List;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Memory;

/**
 * Marks from an explicit stack, and ages what it marks.
 *
 * <p>An old object may point at a young one only while it is in the remembered set. Marking
 * restores that: the young child of an old parent is promoted, or if it is unprotected is made
 * uncollectible.
 */
final class Marker implements EdgeVisitor {
  private static final long NO_PARENT = 0;

  private final Environment environment;
  private final Memory memory;
  private final Slots slots;
  private final SideMetadata metadata;
  private final PageTable table;
  private final MarkLoop loop;

  /** The object whose children are being shown. */
  private long parent = NO_PARENT;

  boolean incremental;
  boolean pinning;

  /** Unprotected objects that are uncollectible. */
  long rememberedUnprotected;

  Marker(Environment environment, SideMetadata metadata, PageTable table) {
    this.environment = environment;
    this.metadata = metadata;
    this.table = table;
    memory = environment.memory();
    slots = environment.slots();
    loop = new MarkLoop(memory, metadata, table, this);
  }

  /** Objects that have been made grey so far, in all collections. */
  long work() {
    return loop.pushed();
  }

  boolean isDone() {
    return loop.isEmpty();
  }

  /** Starts a major collection: everything is white. */
  void clearMarks() {
    for (Bitmap bitmap :
        List.of(metadata.mark, metadata.marking, metadata.uncollectible, metadata.pinned)) {
      bitmap.clearAll();
    }
    rememberedUnprotected = 0;
    loop.forgetClass();
  }

  void markRoots() {
    parent = NO_PARENT;
    environment.mutator().scanRoots(this);
  }

  /** Starts a minor collection from the old objects that may point at young ones. */
  void markRemembered() {
    loop.forgetClass();
    long[] remembered = metadata.marking.words;
    for (int word = 0; word < remembered.length; word++) {
      long due =
          remembered[word]
              | (metadata.uncollectible.words[word] & metadata.unprotected.words[word]);
      if (due != 0) {
        remembered[word] = 0;
        metadata.mark.forEach(word, due, this::scan);
      }
    }
  }

  /**
   * Ends incremental marking: an unprotected object may have been stored into since it turned
   * black.
   */
  void rescanUnprotected() {
    for (int word = 0; word < metadata.mark.words.length; word++) {
      metadata.mark.forEach(
          word, metadata.mark.words[word] & metadata.unprotected.words[word], this::scan);
    }
  }

  /** Marks everything that is left, and whatever the runtime then asks for. */
  void finish() {
    do {
      loop.drain();
      parent = NO_PARENT;
      environment.mutator().markLate(metadata.mark::get, this);
    } while (!isDone());
  }

  /** Blackens grey objects until those taken and those newly marked pass a budget. */
  void step(long budget) {
    long before = work();
    for (long taken = 0; !isDone() && taken + work() - before <= budget; taken++) {
      long object = loop.pop();
      metadata.marking.clear(object);
      scan(object);
    }
  }

  void scan(long object) {
    parent = object;
    environment.graph().traceAll(object, this);
  }

  @Override
  public void field(long location) {
    mark(parent, memory.word(location));
  }

  @Override
  public void fields(long first, long count, int wordSize) {
    if (incremental) {
      EdgeVisitor.super.fields(first, count, wordSize);
    } else if (count > 0) {
      loop.markWords(
          parent, memory.readableWords(first, Math.min(count, Machines.MOST_MEMORY)), (int) count);
    }
  }

  @Override
  public void movable(long value) {
    mark(parent, value);
  }

  @Override
  public void pinned(long value) {
    mark(parent, value);
    if (pinning && !Values.isSpecial(value)) {
      metadata.pinned.set(value);
    }
  }

  @Override
  public void ambiguous(long slot) {
    if (metadata.old.get(slot) || (slots.flags(slot) & Flags.TYPE) != 0) {
      markObject(parent, slot);
      if (pinning) {
        metadata.pinned.set(slot);
      }
    }
  }

  /** Marks one reference of a parent, which may be none. */
  void mark(long from, long value) {
    if (Values.isSpecial(value)) {
      return;
    }
    if (!table.isPointerToHeap(value) || (slots.flags(value) & Flags.TYPE) == 0) {
      environment.hooks().probe().marking(value);
      throw dangling(from, value);
    }
    markObject(from, value);
  }

  private void markObject(long from, long object) {
    boolean young = !metadata.old.get(object);
    boolean ofOldParent = young && from != NO_PARENT && metadata.old.get(from);
    if (ofOldParent) {
      keepUpWithOldParent(object);
    }
    if (!metadata.mark.get(object)) {
      metadata.mark.set(object);
      if (young && !metadata.unprotected.get(object)) {
        age(object, ofOldParent);
      }
      makeGrey(object);
    }
  }

  /**
   * To expose a missing barrier, a stress mode makes wrapped structs old at once and keeps the rest
   * young.
   */
  private void age(long object, boolean ofOldParent) {
    if (ofOldParent || (environment.gcFlags().stressMode() & GcFlags.KEEP_YOUNG) == 0) {
      metadata.age(object);
    } else if (slots.typeOf(object) == ObjectType.DATA
        && environment.hooks().growsOldAtOnce(object)) {
      metadata.old.set(object);
    }
  }

  /** Sees to it that a young object lives as long as an old one that points at it. */
  void keepUpWithOldParent(long child) {
    if (metadata.unprotected.get(child)) {
      rememberUnprotected(child);
    } else if (!metadata.mark.get(child)) {
      // Being marked will then make it old.
      metadata.ageTwo.set(child);
    } else {
      // Its own children were marked as a young parent's, so it must be scanned again: now, or in
      // the next collection.
      metadata.old.set(child);
      if (incremental && metadata.isBlack(child)) {
        makeGrey(child);
      }
      metadata.marking.set(child);
    }
  }

  void rememberUnprotected(long object) {
    if (!metadata.uncollectible.get(object)) {
      metadata.uncollectible.set(object);
      rememberedUnprotected++;
    }
  }

  private void makeGrey(long object) {
    if (incremental) {
      metadata.marking.set(object);
    }
    loop.push(object);
  }

  private Fault dangling(long from, long value) {
    String holder =
        from == NO_PARENT
            ? "a root"
            : "the " + slots.typeOf(from).title() + " at " + Quantity.hex(from);
    return table.isPointerToHeap(value)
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
