package org.rootscan.gc.check.track;

import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.track.AllocationTable.Kind;
import org.rootscan.gc.check.track.AllocationTable.State;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.libc.BlockProbe;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/**
 * Enters each allocation and free in the allocation table, and objects to what the runtime is asked
 * to do with the dead.
 */
public final class AllocationTracker implements HeapProbe, BlockProbe, CollectorListener {

  AllocationListener listener = new AllocationListener() {};
  long collections;
  int scans;

  /** The object whose buffers and struct are being freed, or 0. */
  int releasing;

  /** While this is set, scans are the checker's own and are not counted. */
  boolean inspecting;

  private final TrackingEngine tracker;
  private final HostCallTracker hostCalls;
  private final AllocationTable allocations;
  private final CheckedHeap heap;
  private final Machine machine;

  /** The block that the running function last freed or moved by itself, and when. */
  private int justFreed;

  private long justFreedAt;

  AllocationTracker(TrackingEngine tracker, HostCallTracker hostCalls) {
    this.tracker = tracker;
    this.hostCalls = hostCalls;
    allocations = tracker.allocations();
    heap = tracker.heap();
    machine = tracker.machine();
  }

  Violation useOf(int number, long source, String access, long address) {
    long offset = address - allocations.address(number);
    return new Violation(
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
    return block == justFreed && justFreedAt == machine.cpu().steps;
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collections++;
  }

  @Override
  public void allRootsScanned() {
    if (!inspecting) {
      listener.scanned(++scans);
    }
  }

  @Override
  public void objectMade(long slot) {
    tracker.shadow().store(heap.addressOf(slot), heap.slotSize(), Origin.PLAIN, tracker.writer);
    allocated(allocations.add(Kind.OBJECT, slot, heap.slotSize(), tracker.site));
  }

  @Override
  public void objectFreed(long slot) {
    end(allocations.liveAt(slot), State.FREED, 0);
  }

  @Override
  public void objectRecycled(long slot) {
    end(allocations.liveAt(slot), State.RECYCLED, 0);
  }

  @Override
  public void objectMoved(long from, long to) {
    int old = allocations.liveAt(from);
    end(old, State.MOVED, allocations.add(Kind.OBJECT, to, heap.slotSize(), allocations.site(old)));
  }

  @Override
  public void ending() {
    listener.ending();
  }

  @Override
  public void releasing(long slot) {
    releasing = slot == 0 ? 0 : allocations.lastAt(slot);
  }

  @Override
  public void blockMade(long block, long size, boolean counted) {
    int resized = allocations.liveAt(block);
    long kept = resized == 0 ? 0 : Math.min(size, allocations.size(resized));
    abandonTail(block, kept, size);
    if (resized != 0) {
      allocations.resize(resized, size);
    } else {
      allocated(
          allocations.add(
              counted ? Kind.COUNTED_BLOCK : Kind.PLAIN_BLOCK, block, size, tracker.site));
    }
  }

  @Override
  public void blockMoved(long from, long to, long size) {
    int old = allocations.liveAt(from);
    abandonTail(to, old == 0 ? size : allocations.size(old), size);
    blockFreed(from);
    allocated(
        allocations.add(
            old == 0 ? Kind.PLAIN_BLOCK : allocations.kind(old), to, size, tracker.site));
  }

  @Override
  public void freeing(long block) {
    int number = Origin.number(hostCalls.originOf(block));
    if (!tracker.strict) {
      return;
    }
    if (allocations.isDead(number)
        && !allocations.isObject(number)
        && allocations.address(number) == block) {
      throw new Violation(Cause.DOUBLE_FREE, number, 0, releasing != 0, "a second free of");
    }
    if (!tracker.process().libc().heap().malloc().isBlock(block)) {
      throw new Violation(
          Cause.NOT_A_BLOCK,
          0,
          0,
          false,
          "free of " + Quantity.hex(block) + ", which malloc did not return");
    }
  }

  @Override
  public void blockFreed(long block) {
    int number = allocations.liveAt(block);
    if (releasing == 0) {
      justFreed = number;
      justFreedAt = machine.cpu().steps;
    }
    end(number, State.FREED, releasing);
  }

  /** Its own origin is used, since a live argument beside it may be the same word. */
  @Override
  public void takingArgument(int index) {
    int cell = tracker.shadow().cellOf(Register.I0 + index);
    checkAlive(
        machine.cpu().get(Register.I0 + index),
        tracker.shadow().registers[cell],
        tracker.shadow().sources[cell],
        "a reference to");
  }

  @Override
  public void using(long value) {
    checkAlive(value, "a reference to");
  }

  @Override
  public boolean knowsFreed(long value) {
    int number = Origin.number(hostCalls.originOf(value));
    return allocations.isDead(number)
        && allocations.state(number) == State.FREED
        && allocations.address(number) == value;
  }

  @Override
  public void marking(long value) {
    if (!tracker.strict || inspecting) {
      return;
    }
    if ((hostCalls.originOf(value) & Origin.UNWRITTEN) != 0) {
      long source = hostCalls.sourceOf(value);
      throw new Violation(
          Cause.UNINITIALISED,
          allocations.blockHolding(source),
          source,
          false,
          "marks a word that was never written, in");
    }
    checkAlive(value, "marks");
    if (!heap.isImmediate(value) && !heap.pointerTest().isPointerToHeap(value)) {
      throw new Violation(
          Cause.NOT_AN_OBJECT,
          0,
          0,
          false,
          "marks " + Quantity.hex(value) + ", which is not a VALUE");
    }
  }

  private void checkAlive(long value, String access) {
    if (!heap.isImmediate(value)) {
      checkAlive(value, hostCalls.originOf(value), hostCalls.sourceOf(value), access);
    }
  }

  private void checkAlive(long value, int origin, long source, String access) {
    int number = tracker.strict && !inspecting ? Origin.number(origin) : 0;
    if (allocations.isDead(number)
        && allocations.isObject(number)
        && allocations.address(number) == value) {
      throw new Violation(null, number, source, releasing != 0, access);
    }
  }

  private void abandonTail(long block, long kept, long size) {
    long from = (kept + 1) & -2;
    tracker.shadow().abandon(block + from, size - from);
  }

  private void allocated(int number) {
    hostCalls.remember(allocations.address(number), number, 0);
    listener.allocated(number);
  }

  private void end(int number, State state, int link) {
    if (number != 0) {
      allocations.end(number, state, scans, link);
      listener.freed(number);
    }
  }
}
