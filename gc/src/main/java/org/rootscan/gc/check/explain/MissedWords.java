package org.rootscan.gc.check.explain;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.MissedReference.Rank;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.retention.BlockOwners;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.AllocationTable.State;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/** Says why a collection would pass over a reference in a word of memory, by where that word is. */
final class MissedWords {
  private final TrackingEngine tracker;
  private final Machine machine;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final AllocationTable firstRun;
  private final BlockOwners owners;
  private final int wordSize;

  MissedWords(TrackingEngine tracker, AllocationTable firstRun, BlockOwners owners) {
    this.tracker = tracker;
    this.firstRun = firstRun;
    this.owners = owners;
    machine = tracker.machine();
    heap = tracker.heap();
    allocations = tracker.allocations();
    wordSize = machine.spec().wordSize();
  }

  /**
   * Why a reference in a word would have been missed; null if the word is not in use, or the
   * collector looks after it.
   */
  @Nullable MissedReference explain(long address, int holder, int lost) {
    StackArea own = heap.stackStart().area();
    boolean onOwnStack = own.holds(machine.cpu().sp());
    if (own.covers(address)) {
      return onOwnStack
          ? onStack(address, own)
          : foreign(address, "the thread's own stack, while the program ran on another");
    }
    if (tracker.hostCalls().isOnForeignStack(address)) {
      return foreign(address, "a stack or a saved context that the program switched to by itself");
    }
    if (address < machine.map().stack().low()) {
      return new MissedReference(
          address,
          Places.global(machine.image(), address),
          Cause.UNREGISTERED_GLOBAL,
          "and globals are not roots until they are registered",
          Rank.GLOBAL);
    }
    int block = allocations.blockHolding(address);
    if (block != 0) {
      return inBlock(address, block, holder, lost);
    }
    return holder != 0 ? null : onSuspendedStack(address);
  }

  private @Nullable MissedReference inBlock(long address, int block, int holder, int lost) {
    String place =
        "byte "
            + (address - allocations.address(block))
            + " of the block allocated at "
            + tracker.lineAt(allocations.site(block));
    boolean wrapped = holder == 0 || heap.kindOf(allocations.address(holder)).isWrapper();
    if (firstRun.state(lost) == State.MOVED && isMarkedMovable(lost) && wrapped) {
      return new MissedReference(
          address,
          place,
          Cause.MISSING_DCOMPACT,
          "which was marked as movable and then not updated",
          Rank.MACHINE);
    }
    return wrapped
        ? new MissedReference(
            address,
            place,
            Cause.UNMARKED_FIELD,
            "which no dmark marked; malloc'd memory is not scanned",
            Rank.BLOCK)
        : null;
  }

  private boolean isMarkedMovable(int lost) {
    return owners
        .all()
        .map(allocations::address)
        .anyMatch(
            owner ->
                heap.kindOf(owner).isWrapper() && heap.refersTo(owner, allocations.address(lost)));
  }

  private @Nullable MissedReference onStack(long address, StackArea area) {
    if (address >= area.high()) {
      return address >= machine.registers().backingStoreTop() ? null : backingStore(address);
    }
    boolean up = machine.spec().stackGrowsUp();
    long end = machine.stack().offset(machine.cpu().sp(), -GuestStack.saveAreaSize(machine.spec()));
    if (up ? address >= end : address < end) {
      return null;
    }
    String place = Places.onStack(machine, address);
    long start = heap.stackStart().address();
    if (up ? address < start : address >= start) {
      return new MissedReference(
          address,
          place,
          Cause.OUTSIDE_STACK_RANGE,
          "which is older than the stack's start as Init_stack set it",
          Rank.MACHINE);
    }
    return address % wordSize != 0
        ? misaligned(address, place)
        : new MissedReference(
            address,
            place,
            Cause.OUTSIDE_STACK_RANGE,
            "and the scan assumed that the stack grows the other way",
            Rank.MACHINE);
  }

  private @Nullable MissedReference onSuspendedStack(long address) {
    for (StackArea area : tracker.hostCalls().threadStacks()) {
      if (area.covers(address)) {
        String place = "a word of a suspended thread's stack";
        return address >= area.high()
            ? backingStore(address)
            : address % wordSize != 0
                ? misaligned(address, place)
                : new MissedReference(
                    address,
                    place,
                    Cause.OUTSIDE_STACK_RANGE,
                    "which is outside the range that was scanned",
                    Rank.DISGUISED);
      }
    }
    return null;
  }

  private static MissedReference backingStore(long address) {
    return new MissedReference(
        address,
        "a caller's register, spilled to the backing store",
        Cause.UNSCANNED_BACKING_STORE,
        "which was not scanned",
        Rank.MACHINE);
  }

  private MissedReference misaligned(long address, String place) {
    return new MissedReference(
        address,
        place,
        Cause.MISALIGNED_STACK_WORD,
        "which is "
            + address % wordSize
            + " bytes off a word boundary, and there was no shifted pass",
        Rank.MACHINE);
  }

  private static MissedReference foreign(long address, String place) {
    return new MissedReference(
        address, place, Cause.UNSCANNED_STACK, "which the collector was not told of", Rank.MACHINE);
  }
}
