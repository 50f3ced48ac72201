package org.rootscan.gc.check.track;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * Makes an allocation of each frame slot whose address is taken, and ends it when its frame goes.
 */
final class FrameSlots {
  private static final Death RETURNED = new Death(Death.How.RETURNED, CallStack.NONE, 0, null);

  /**
   * The slot that an instruction takes the address of, and the lowest distance from {@code fp} that
   * a pointer to it may reach.
   */
  private record Taken(Routine.Slot slot, long lowest) {}

  private static final Taken NOTHING = new Taken(new Routine.Slot("", 0, 0, false), 0);

  private final Machine machine;
  private final AllocationTable allocations;
  private final @Nullable Taken[] takenAt;

  /** For each stack, by its lowest address, the slots from the oldest frame's to the newest's. */
  private final Map<Long, List<Allocation.FrameSlot>> stacks = new HashMap<>();

  private List<Allocation.FrameSlot> open = new ArrayList<>();
  private long openLow;

  FrameSlots(Machine machine, AllocationTable allocations) {
    this.machine = machine;
    this.allocations = allocations;
    takenAt = new Taken[machine.code().size()];
  }

  /** The origin of {@code lea} from {@code fp}, at a place in the code. */
  int addressTaken(Instruction in, int place) {
    Taken taken = takenAt[place];
    if (taken == null) {
      taken =
          find(
              Arithmetic.signed(in.immediate(), machine.spec().unusedBits()),
              machine.image().routineAt(machine.code().addressOf(place)));
      takenAt[place] = taken;
    }
    long fp = machine.cpu().fp();
    return taken.slot().size() == 0
        ? Origin.PLAIN
        : open(
            taken.slot().name(),
            fp + taken.slot().offset(),
            taken.slot().size(),
            fp + taken.lowest(),
            place + 1);
  }

  /**
   * Assembly may add anything to a slot's name, so there only the start of a slot is taken to mean
   * it.
   */
  private static Taken find(long offset, @Nullable Routine routine) {
    List<Routine.Slot> slots = routine == null ? List.of() : routine.slots();
    boolean bounded = slots.stream().anyMatch(slot -> slot.name().equals(Routine.BOUNDED));
    for (Routine.Slot slot : slots) {
      if (offset >= slot.offset()
          && offset - slot.offset() < (bounded ? slot.size() : Math.min(1, slot.size()))) {
        return new Taken(
            slot,
            slots.stream()
                .filter(other -> !bounded && other.offset() + other.size() == offset)
                .mapToLong(Routine.Slot::offset)
                .min()
                .orElse(slot.offset()));
      }
    }
    return NOTHING;
  }

  /** The origin of a range of the current frame. */
  int open(String name, long address, long size, long lowest, int site) {
    long fp = machine.cpu().fp();
    if (!isOnKnownStack()) {
      return Origin.PLAIN;
    }
    for (int i = open.size() - 1; i >= 0 && open.get(i).fp == fp; i--) {
      if (open.get(i).address == address && open.get(i).size == size) {
        return open.get(i).number;
      }
    }
    open.add(allocations.add(new Allocation.FrameSlot(name, fp, address, size, lowest, site)));
    return open.get(open.size() - 1).number;
  }

  /** Ends the slots of the current frame, and of any deeper one that a jump has left. */
  void close() {
    long fp = machine.cpu().fp();
    boolean up = machine.spec().stackGrowsUp();
    while (isOnKnownStack()
        && !open.isEmpty()
        && (up ? open.get(open.size() - 1).fp >= fp : open.get(open.size() - 1).fp <= fp)) {
      allocations.end(open.remove(open.size() - 1), RETURNED);
    }
  }

  /** Where a program has pointed {@code sp} at memory of its own, frames are in no known order. */
  private boolean isOnKnownStack() {
    StackArea area = machine.stack().area();
    if (area.low() != openLow) {
      openLow = area.low();
      open = stacks.computeIfAbsent(openLow, absent -> new ArrayList<>());
    }
    return area.holds(machine.cpu().fp());
  }
}
