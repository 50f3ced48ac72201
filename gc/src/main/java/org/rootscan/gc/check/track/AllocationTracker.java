package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.libc.BlockProbe;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/**
 * Enters each allocation and free in the allocation table, and looks at the VALUEs and blocks that
 * the runtime is given.
 */
public final class AllocationTracker implements HeapProbe, BlockProbe, CollectorListener {
  AllocationListener listener = new AllocationListener() {};
  long collections;

  /** The object whose buffers and struct are being freed. */
  @Nullable Allocation releasing;

  private final TrackingEngine tracker;
  private final HostCallTracker hostCalls;
  private final AllocationTable allocations;
  private final CheckedHeap heap;
  private final Machine machine;

  AllocationTracker(TrackingEngine tracker, HostCallTracker hostCalls) {
    this.tracker = tracker;
    this.hostCalls = hostCalls;
    allocations = tracker.allocations();
    heap = tracker.heap();
    machine = tracker.machine();
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collections += tracker.isSupervised() ? 0 : 1;
  }

  @Override
  public void objectMade(long slot) {
    tracker.shadow().store(heap.addressOf(slot), heap.slotSize(), Origin.PLAIN, tracker.writer);
    made(Allocation.Kind.OBJECT, slot, heap.slotSize());
  }

  @Override
  public void objectFreed(long slot) {
    end(allocations.liveAt(slot), Death.How.FREED, null);
  }

  @Override
  public void objectRecycled(long slot) {
    Allocation object = allocations.liveAt(slot);
    if (object != null) {
      object.objectKind = heap.kindOf(slot);
    }
    end(object, Death.How.RECYCLED, null);
  }

  @Override
  public void objectMoved(long from, long to) {
    Allocation old = allocations.liveAt(from);
    if (old != null) {
      allocations.enter(new Allocation(Allocation.Kind.OBJECT, to, old.size, old.made, old.site));
      end(old, Death.How.MOVED, null);
    }
  }

  @Override
  public void symbolMade(long symbol) {
    Allocation known = allocations.liveAt(symbol);
    if (known == null && tracker.isSupervised()) {
      made(Allocation.Kind.SYMBOL, symbol, 0).objectKind =
          new ObjectKind("Symbol", "Symbol that was made from a String", ObjectKind.Role.PLAIN);
    }
  }

  @Override
  public void symbolKept(long symbol) {
    Allocation known = allocations.liveAt(symbol);
    if (known != null) {
      known.lasting = true;
    }
  }

  /**
   * Ruby's headers ask the compiler whether the argument is a constant, so a literal that comes by
   * way of a variable is copied.
   */
  @Override
  public void textCopied(long buffer) {
    int writer = tracker.shadow().writerOf(tracker.shadow().cellOf(Register.I0));
    Instruction in = writer == 0 ? null : machine.code().at(writer - 1);
    Allocation block = allocations.liveAt(buffer);
    if (block != null && in != null && in.opcode() == Opcode.MOV && in.c() == Register.ZERO) {
      Symbol symbol = machine.image().symbolBefore(machine.cpu().get(Register.I0));
      block.lasting =
          symbol != null
              && symbol.section() == SectionKind.RODATA
              && symbol.name().startsWith(".str");
    }
  }

  @Override
  public void modifying(long buffer) {
    Allocation block = allocations.liveAt(buffer);
    if (block != null) {
      block.lasting = false;
    }
  }

  @Override
  public void ending() {
    listener.ending();
  }

  @Override
  public void tagSet(long tag) {
    listener.tagSet(tag);
  }

  @Override
  public void jumping(long tag) {
    listener.jumping(tag);
  }

  @Override
  public void figureRead() {
    tracker.dependsOnTiming = true;
  }

  @Override
  public void releasing(long slot) {
    releasing = slot == 0 ? null : allocations.lastAt(slot);
  }

  @Override
  public void blockMade(long block, long size, boolean counted) {
    Allocation resized = allocations.liveAt(block);
    abandonTail(block, resized == null ? 0 : Math.min(size, resized.size), size);
    if (resized != null) {
      resized.size = size;
    } else {
      made(counted ? Allocation.Kind.COUNTED_BLOCK : Allocation.Kind.PLAIN_BLOCK, block, size);
    }
  }

  @Override
  public void blockMoved(long from, long to, long size) {
    Allocation old = allocations.liveAt(from);
    abandonTail(to, old == null ? size : old.size, size);
    // What it held has gone along, so nothing is lost with it.
    if (old != null) {
      old.size = Math.min(old.size, size);
    }
    end(old, Death.How.MOVED, null);
    made(old == null ? Allocation.Kind.PLAIN_BLOCK : old.kind, to, size).programs =
        old != null && old.programs;
  }

  @Override
  public boolean freeing(long block) {
    Allocation given = allocations.find(hostCalls.originOf(block));
    if (given instanceof Allocation.Own) {
      UseListener uses = hostCalls.checking();
      if (uses != null && given.isStale()) {
        uses.used(given, "a free of", hostCalls.sourceOf(block));
        return false;
      }
      given = null;
    }
    Allocation known =
        given != null && given.address == block ? given.target() : allocations.lastAt(block);
    hostCalls.exempt(known);
    UseListener uses = hostCalls.checking();
    if (uses == null) {
      return true;
    }
    boolean twice =
        known != null
            && known.isBlock()
            && known.death != null
            && known.death.how() != Death.How.COLLECTED;
    if (twice || !tracker.process().libc().heap().malloc().isBlock(block)) {
      uses.freedBadly(block, twice ? known : null);
      return false;
    }
    return true;
  }

  @Override
  public void blockFreed(long block) {
    end(allocations.liveAt(block), Death.How.FREED, releasing);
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
  public void locating(long value) {
    if (allocations.find(hostCalls.originOf(value)) instanceof Allocation.OldAddress old) {
      hostCalls.remember(
          value,
          allocations.numberOf(old.wasPresumed ? allocations.inDoubt(old) : old.target()),
          0);
    }
  }

  @Override
  public void keyMatched(long location, long key) {
    UseListener uses = hostCalls.checking();
    Allocation stored = allocations.find(tracker.shadow().wordAt(location));
    Allocation wanted = stored == null ? null : allocations.find(hostCalls.originGiven(key));
    if (uses != null && stored != null && wanted != null && !tracker.collector().isCollecting()) {
      AccessChecker.foundEqual(uses, stored, wanted, stored.isStale());
    }
  }

  @Override
  public boolean marking(long value) {
    UseListener uses = hostCalls.checking();
    if (uses == null) {
      return true;
    }
    int origin = hostCalls.originOf(value);
    if ((origin & Origin.UNWRITTEN) != 0) {
      uses.markedUnwritten(hostCalls.sourceOf(value));
      return false;
    }
    boolean alive = checkAlive(value, "marks");
    if (!heap.isImmediate(value) && !heap.pointerTest().isPointerToHeap(value)) {
      if (alive) {
        uses.markedNonObject(value, allocations.find(origin));
      }
      return false;
    }
    return true;
  }

  private boolean checkAlive(long value, String access) {
    return (heap.isImmediate(value) && !tracker.isSupervised())
        || checkAlive(value, hostCalls.originOf(value), hostCalls.sourceOf(value), access);
  }

  private boolean checkAlive(long value, int origin, long source, String access) {
    Allocation object = allocations.find(origin);
    if (object == null || !object.isObject() || object.address != value) {
      return true;
    }
    hostCalls.consume(value);
    object.lastUse =
        object.isStale() || tracker.collector().isCollecting() ? object.lastUse : tracker.site;
    UseListener uses = hostCalls.checking();
    if (uses != null && object.isStale()) {
      uses.used(object, access, source);
    }
    return !object.isStale();
  }

  private void abandonTail(long block, long kept, long size) {
    long from = (kept + 1) & -2;
    tracker.shadow().abandon(block + from, size - from);
  }

  private Allocation made(Allocation.Kind kind, long address, long size) {
    Allocation allocation =
        allocations.enter(new Allocation(kind, address, size, tracker.callStack(), tracker.site));
    hostCalls.remember(address, allocation.number, 0);
    listener.allocated(allocation);
    return allocation;
  }

  private void end(@Nullable Allocation allocation, Death.How how, @Nullable Allocation with) {
    if (allocation != null) {
      allocations.end(
          allocation,
          new Death(
              how,
              tracker.callStack(),
              tracker.collector().isCollecting() ? collections : 0,
              with));
      listener.freed(allocation);
    }
  }
}
