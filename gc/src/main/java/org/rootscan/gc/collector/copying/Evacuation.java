package org.rootscan.gc.collector.copying;

import java.util.BitSet;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.ObjectVisitor;
import org.rootscan.gc.collector.parts.Pages;
import org.rootscan.gc.collector.parts.ReferenceUpdater;
import org.rootscan.gc.collector.parts.SlotInts;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectLayout;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/**
 * One collection: Cheney's scan, and then the correction of references.
 *
 * <p>The scan copies each object as it first meets it, and the copies are its queue. It changes no
 * reference, because a pin can come late: a dmark may pin an object that has been copied already.
 * That copy is then dropped. The originals also stay whole meanwhile, so a dmark can still read
 * what its struct refers to.
 */
final class Evacuation extends ObjectVisitor {
  private static final int IN_PLACE = -1;

  final Space to;

  /** Pages that change sides as they are. */
  final BitSet pinnedPages = new BitSet();

  final LongStack dead = new LongStack();
  long survivors;

  private final Environment environment;
  private final Slots slots;
  private final Memory memory;
  private final Pages pages;
  private final Space from;

  /**
   * For an original, its copy, or {@link #IN_PLACE}; for a copy, its original. Slots are given by
   * number, from 1.
   */
  private final SlotInts forwarding;

  /** Survivors that have no copy, and so need a queue of their own. */
  private final LongStack unscanned = new LongStack();

  /** Where the survivors were, in the order of their old space. */
  private final LongStack originals = new LongStack();

  private int scanPage = -1;
  private long scan;

  /** The table must be all zeros, and is left so. */
  Evacuation(Environment environment, Pool pool, Space from, SlotInts forwarding) {
    super(environment.slots(), pool.pages);
    this.environment = environment;
    this.from = from;
    this.forwarding = forwarding;
    slots = environment.slots();
    memory = slots.memory();
    pages = pool.pages;
    to = new Space(pool, slots.size());
  }

  void scanFromRoots() {
    environment.mutator().scanRoots(this);
    for (long before = -1; before != survivors; ) {
      while (!unscanned.isEmpty() || !to.isFrontier(scan)) {
        scan(unscanned.isEmpty() ? nextCopy() : unscanned.pop());
      }
      before = survivors;
      environment.mutator().markLate(object -> forwarding.get(object) != 0, this);
    }
  }

  /** Most objects have all their references in their slot, and need no visitor. */
  private void scan(long object) {
    int at = memory.readableWords(object, Field.WORDS_IN_SLOT);
    int layout = ObjectLayout.of(memory.wordAt(at));
    if (!ObjectLayout.isAllInSlot(layout)) {
      environment.graph().traceAll(object, this);
      return;
    }
    for (int word = 1; layout >> word != 0; word++) {
      if (ObjectLayout.refersBy(layout, word)) {
        movable(memory.wordAt(at + word * memory.wordSize()));
      }
    }
  }

  private void correct(long object, EdgeVisitor updater) {
    int at = memory.readableWords(object, Field.WORDS_IN_SLOT);
    int layout = ObjectLayout.of(memory.wordAt(at));
    if (!ObjectLayout.isAllInSlot(layout)) {
      environment.graph().traceAll(object, updater);
      return;
    }
    for (int word = 1; layout >> word != 0; word++) {
      int offset = word * memory.wordSize();
      long value = memory.wordAt(at + offset);
      if (ObjectLayout.refersBy(layout, word) && forwarding.get(value) > 0) {
        memory.setCheckedWord(object + offset, at + offset, location(value));
      }
    }
  }

  /**
   * The runtime's tables still know an object by its old address, so only a plain one is read from
   * its copy.
   */
  private long nextCopy() {
    if (scanPage < 0 || scan == pages.end((int) to.list.get(scanPage))) {
      scan = pages.start((int) to.list.get(++scanPage));
    }
    long copy = scan;
    scan += slots.size();
    return ObjectGraph.isPlain(slots.flags(copy)) ? copy : forwardedTo(copy);
  }

  /** An object that has been met is known to be one. */
  @Override
  public void movable(long value) {
    if (!Values.isSpecial(value) && forwarding.get(value) == 0) {
      super.movable(value);
    }
  }

  @Override
  public void pinned(long value) {
    if (isObject(value) && from.has(pages.pageOf(value))) {
      pinnedPages.set(pages.pageOf(value));
      visit(value);
    }
  }

  /**
   * The table of finalizers knows objects by address, so they stay. So does whatever there is no
   * room to copy.
   */
  @Override
  protected void visit(long object) {
    if (forwarding.get(object) != 0) {
      return;
    }
    survivors++;
    int page = pages.pageOf(object);
    long copy = pinnedPages.get(page) || slots.has(object, Flags.FINALIZE) ? 0 : to.take();
    if (copy == 0) {
      pinnedPages.set(page);
      forwarding.set(object, IN_PLACE);
      unscanned.push(object);
    } else {
      memory.copy(copy, object, slots.size());
      forwarding.set(object, numberOf(copy));
      forwarding.set(copy, numberOf(object));
    }
  }

  /**
   * Decides what became of each object. The dead must be found one by one, since they may own
   * memory or have a dfree.
   */
  void settle(MoveListener listener) {
    for (int i = 0; i < from.list.size(); i++) {
      int page = (int) from.list.get(i);
      for (long slot = pages.start(page); slot < pages.end(page); slot += slots.size()) {
        int forwarded = forwarding.get(slot);
        if (forwarded == 0) {
          if (slots.has(slot, Flags.TYPE)) {
            dead.push(slot);
          }
        } else {
          originals.push(slot);
          if (forwarded > 0 && pinnedPages.get(page)) {
            slots.setFlags(forwardedTo(slot), 0);
            forwarding.set(slot, IN_PLACE);
          } else if (forwarded > 0) {
            listener.moved(slot, forwardedTo(slot));
          }
        }
      }
    }
  }

  /** Is told of each object that has moved. */
  interface MoveListener {
    void moved(long from, long to);
  }

  /** Points every reference at where its object now is, and frees the slots that were left. */
  void correct() {
    EdgeVisitor updater = new ReferenceUpdater(memory, this::location);
    for (int i = 0; i < originals.size(); i++) {
      long original = originals.get(i);
      correct(forwarding.get(original) > 0 ? forwardedTo(original) : original, updater);
    }
    environment.mutator().updateRoots(updater);
    for (int i = 0; i < originals.size(); i++) {
      if (forwarding.get(originals.get(i)) > 0) {
        slots.setFlags(originals.get(i), 0);
      }
    }
    forwarding.clear();
  }

  /** Undoes a scan. */
  void abandon(Pool pool) {
    to.list.drain(
        page -> {
          memory.fill(pages.start((int) page), pages.end((int) page) - pages.start((int) page), 0);
          pool.giveBack((int) page);
        });
    forwarding.clear();
  }

  long location(long value) {
    return forwarding.get(value) > 0 && from.has(pages.pageOf(value)) ? forwardedTo(value) : value;
  }

  private int numberOf(long slot) {
    return slots.index(slot - pages.origin()) + 1;
  }

  private long forwardedTo(long slot) {
    return pages.origin() + (forwarding.get(slot) - 1L) * slots.size();
  }
}
