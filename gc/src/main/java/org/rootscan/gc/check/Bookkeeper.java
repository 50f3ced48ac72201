package org.rootscan.gc.check;

import org.rootscan.gc.check.Ledger.Fate;
import org.rootscan.gc.check.Ledger.Kind;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.HeapProbe;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Register;

/**
 * Enters each birth and death in the ledger, and objects to what the runtime is asked to do with
 * the dead.
 */
final class Bookkeeper implements HeapProbe, CollectorListener {
  /** Is told of moments in the lives of allocations. */
  interface Witness {
    default void born(int number) {}

    default void died(int number) {}

    /** The roots have been scanned, this many times so far. */
    default void scanned(int scans) {}

    /** The program has ended, and its finalizers are about to run. */
    default void ending() {}
  }

  Witness witness = new Witness() {};
  long collections;
  int scans;

  /** The object whose buffers and struct are being freed, or 0. */
  int releasing;

  /** While this is set, scans are the checker's own and are not counted. */
  boolean inspecting;

  private final Tracker tracker;
  private final RuntimeTracker runtime;
  private final Ledger ledger;
  private final ObjectSpace space;

  /** The block that the running function last freed or moved by itself, and when. */
  private int justFreed;

  private long justFreedAt;

  Bookkeeper(Tracker tracker, RuntimeTracker runtime) {
    this.tracker = tracker;
    this.runtime = runtime;
    ledger = tracker.ledger;
    space = tracker.session.space();
  }

  Misuse useOf(int number, long source, String access, long address) {
    long offset = address - ledger.address(number);
    return new Misuse(
        null,
        number,
        source,
        releasing != 0,
        access
            + (offset == 0
                ? " at the start of"
                : ", " + offset + (offset == 1 ? " byte into" : " bytes into")));
  }

  /**
   * Whether the running function itself freed a block, as appending a string to itself does, and so
   * knows.
   */
  boolean isRuntimesOwn(int block) {
    return block == justFreed && justFreedAt == space.machine().cpu().steps;
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collections++;
  }

  @Override
  public void allRootsScanned() {
    if (!inspecting) {
      witness.scanned(++scans);
    }
  }

  @Override
  public void objectMade(long slot) {
    tracker.shadow.store(
        space.slots().addressOf(slot), space.slots().size(), Origin.PLAIN, tracker.writer);
    born(ledger.add(Kind.OBJECT, slot, space.slots().size(), tracker.site));
  }

  @Override
  public void objectFreed(long slot) {
    end(ledger.liveAt(slot), Fate.FREED, 0);
  }

  @Override
  public void objectRecycled(long slot) {
    end(ledger.liveAt(slot), Fate.RECYCLED, 0);
  }

  @Override
  public void objectMoved(long from, long to) {
    int old = ledger.liveAt(from);
    end(old, Fate.MOVED, ledger.add(Kind.OBJECT, to, space.slots().size(), ledger.site(old)));
  }

  @Override
  public void ending() {
    witness.ending();
  }

  @Override
  public void releasing(long slot) {
    releasing = slot == 0 ? 0 : ledger.lastAt(slot);
  }

  @Override
  public void blockMade(long block, long size, boolean counted) {
    int resized = ledger.liveAt(block);
    long kept = resized == 0 ? 0 : Math.min(size, ledger.size(resized));
    abandonTail(block, kept, size);
    if (resized != 0) {
      ledger.resize(resized, size);
    } else {
      born(ledger.add(counted ? Kind.COUNTED_BLOCK : Kind.PLAIN_BLOCK, block, size, tracker.site));
    }
  }

  @Override
  public void blockMoved(long from, long to, long size) {
    int old = ledger.liveAt(from);
    abandonTail(to, old == 0 ? size : ledger.size(old), size);
    blockFreed(from);
    born(ledger.add(old == 0 ? Kind.PLAIN_BLOCK : ledger.kind(old), to, size, tracker.site));
  }

  @Override
  public void freeing(long block) {
    int number = Origin.number(runtime.originOf(block));
    if (!tracker.strict) {
      return;
    }
    if (ledger.isDead(number) && !ledger.isObject(number) && ledger.address(number) == block) {
      throw new Misuse(Cause.DOUBLE_FREE, number, 0, releasing != 0, "a second free of");
    }
    if (!space.malloc().isBlock(block)) {
      throw new Misuse(
          Cause.NOT_A_BLOCK,
          0,
          0,
          false,
          "free of " + Quantity.hex(block) + ", which malloc did not return");
    }
  }

  @Override
  public void blockFreed(long block) {
    int number = ledger.liveAt(block);
    if (releasing == 0) {
      justFreed = number;
      justFreedAt = space.machine().cpu().steps;
    }
    end(number, Fate.FREED, releasing);
  }

  /** Its own origin is used, since a live argument beside it may be the same word. */
  @Override
  public void takingArgument(int index) {
    int cell = tracker.shadow.cellOf(Register.I0 + index);
    checkAlive(
        space.machine().cpu().get(Register.I0 + index),
        tracker.shadow.registers[cell],
        tracker.shadow.sources[cell],
        "a reference to");
  }

  @Override
  public void using(long value) {
    checkAlive(value, "a reference to");
  }

  @Override
  public boolean knowsFreed(long value) {
    int number = Origin.number(runtime.originOf(value));
    return ledger.isDead(number)
        && ledger.fate(number) == Fate.FREED
        && ledger.address(number) == value;
  }

  @Override
  public void marking(long value) {
    if (!tracker.strict || inspecting) {
      return;
    }
    if ((runtime.originOf(value) & Origin.UNWRITTEN) != 0) {
      long source = runtime.sourceOf(value);
      throw new Misuse(
          Cause.UNINITIALISED,
          ledger.blockHolding(source),
          source,
          false,
          "marks a word that was never written, in");
    }
    checkAlive(value, "marks");
    if (!Values.isSpecial(value) && !space.collector().pointerTest().isPointerToHeap(value)) {
      throw new Misuse(
          Cause.NOT_AN_OBJECT,
          0,
          0,
          false,
          "marks " + Quantity.hex(value) + ", which is not a VALUE");
    }
  }

  private void checkAlive(long value, String deed) {
    if (!Values.isSpecial(value)) {
      checkAlive(value, runtime.originOf(value), runtime.sourceOf(value), deed);
    }
  }

  private void checkAlive(long value, int origin, long source, String deed) {
    int number = tracker.strict && !inspecting ? Origin.number(origin) : 0;
    if (ledger.isDead(number) && ledger.isObject(number) && ledger.address(number) == value) {
      throw new Misuse(null, number, source, releasing != 0, deed);
    }
  }

  private void abandonTail(long block, long kept, long size) {
    long from = (kept + 1) & -2;
    tracker.shadow.abandon(block + from, size - from);
  }

  private void born(int number) {
    runtime.remember(ledger.address(number), number, 0);
    witness.born(number);
  }

  private void end(int number, Fate fate, int link) {
    if (number != 0) {
      ledger.end(number, fate, scans, link);
      witness.died(number);
    }
  }
}
