package org.rootscan.gc.check;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.Hideout.Rank;
import org.rootscan.gc.check.Ledger.Fate;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/** Says why a collection would pass over a reference in a word of memory, by where that word is. */
final class MissedWords {
  private final Tracker tracker;
  private final Machine machine;
  private final ObjectSpace space;
  private final Ledger ledger;
  private final Ledger future;
  private final BlockOwners owners;
  private final int wordSize;

  MissedWords(Tracker tracker, Ledger future, BlockOwners owners) {
    this.tracker = tracker;
    this.future = future;
    this.owners = owners;
    machine = tracker.session.machine();
    space = tracker.session.space();
    ledger = tracker.ledger;
    wordSize = machine.spec().wordSize();
  }

  /**
   * Why a reference in a word would have been missed; null if the word is not in use, or the
   * collector looks after it.
   */
  @Nullable Hideout explain(long address, int holder, int doomed) {
    StackArea own = space.roots().stackStart().area();
    boolean onOwnStack = own.holds(machine.cpu().sp());
    if (own.covers(address)) {
      return onOwnStack
          ? onStack(address, own)
          : foreign(address, "the thread's own stack, while the program ran on another");
    }
    if (tracker.runtime.foreignStacks.stream().anyMatch(area -> area.covers(address))
        || tracker.runtime.isInContext(address)) {
      return foreign(address, "a stack or a saved context that the program switched to by itself");
    }
    if (address < machine.map().stack().low()) {
      return new Hideout(
          address,
          Places.global(machine.image(), address),
          Cause.UNREGISTERED_GLOBAL,
          "and globals are not roots until they are registered",
          Rank.GLOBAL);
    }
    int block = ledger.blockHolding(address);
    if (block != 0) {
      return inBlock(address, block, holder, doomed);
    }
    return holder != 0 ? null : onSuspendedStack(address);
  }

  private @Nullable Hideout inBlock(long address, int block, int holder, int doomed) {
    String place =
        "byte "
            + (address - ledger.address(block))
            + " of the block allocated at "
            + tracker.lineAt(ledger.site(block));
    boolean wrapped =
        holder == 0 || space.slots().typeOf(ledger.address(holder)) == ObjectType.DATA;
    if (future.fate(doomed) == Fate.MOVED && isMarkedMovable(doomed) && wrapped) {
      return new Hideout(
          address,
          place,
          Cause.MISSING_DCOMPACT,
          "which was marked as movable and then not updated",
          Rank.MACHINE);
    }
    return wrapped
        ? new Hideout(
            address,
            place,
            Cause.UNMARKED_FIELD,
            "which no dmark marked; malloc'd memory is not scanned",
            Rank.BLOCK)
        : null;
  }

  private boolean isMarkedMovable(int doomed) {
    return owners
        .all()
        .map(ledger::address)
        .anyMatch(
            owner ->
                space.slots().typeOf(owner) == ObjectType.DATA
                    && Children.include(space, owner, ledger.address(doomed)));
  }

  private @Nullable Hideout onStack(long address, StackArea area) {
    if (address >= area.high()) {
      return address >= machine.registers().backingStoreTop() ? null : backingStore(address);
    }
    boolean up = machine.spec().stackGrowsUp();
    long end = machine.stack().offset(machine.cpu().sp(), -GuestStack.saveAreaSize(machine.spec()));
    if (up ? address >= end : address < end) {
      return null;
    }
    String place = Places.onStack(machine, address);
    long start = space.roots().stackStart().address();
    if (up ? address < start : address >= start) {
      return new Hideout(
          address,
          place,
          Cause.OUTSIDE_STACK_RANGE,
          "which is older than the stack's start as Init_stack set it",
          Rank.MACHINE);
    }
    return address % wordSize != 0
        ? misaligned(address, place)
        : new Hideout(
            address,
            place,
            Cause.OUTSIDE_STACK_RANGE,
            "and the scan assumed that the stack grows the other way",
            Rank.MACHINE);
  }

  private @Nullable Hideout onSuspendedStack(long address) {
    for (StackArea area : tracker.runtime.threadStacks) {
      if (area.covers(address)) {
        String place = "a word of a suspended thread's stack";
        return address >= area.high()
            ? backingStore(address)
            : address % wordSize != 0
                ? misaligned(address, place)
                : new Hideout(
                    address,
                    place,
                    Cause.OUTSIDE_STACK_RANGE,
                    "which is outside the range that was scanned",
                    Rank.DISGUISED);
      }
    }
    return null;
  }

  private static Hideout backingStore(long address) {
    return new Hideout(
        address,
        "a caller's register, spilled to the backing store",
        Cause.UNSCANNED_BACKING_STORE,
        "which was not scanned",
        Rank.MACHINE);
  }

  private Hideout misaligned(long address, String place) {
    return new Hideout(
        address,
        place,
        Cause.MISALIGNED_STACK_WORD,
        "which is "
            + address % wordSize
            + " bytes off a word boundary, and there was no shifted pass",
        Rank.MACHINE);
  }

  private static Hideout foreign(long address, String place) {
    return new Hideout(
        address, place, Cause.UNSCANNED_STACK, "which the collector was not told of", Rank.MACHINE);
  }
}
