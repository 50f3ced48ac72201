package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Memory;

/** Says which allocation the result of an instruction was made from. */
final class OriginArithmetic {

  /** The low bits of a VALUE, which say only what sort it is. */
  private static final long TAG_MASK = 7;

  private final AllocationTable allocations;
  private final Memory memory;

  OriginArithmetic(AllocationTable allocations, Memory memory) {
    this.allocations = allocations;
    this.memory = memory;
  }

  int combine(Opcode opcode, int left, int right, long result) {
    Allocation a = allocations.find(left);
    Allocation b = allocations.find(right);
    if (opcode == Opcode.SEQ
        || opcode == Opcode.SNE
        || opcode == Opcode.SLT
        || opcode == Opcode.SLTU) {
      return Origin.PLAIN;
    }
    boolean adds = opcode == Opcode.ADD || opcode == Opcode.LEA;
    if (a == null) {
      return b == null ? Origin.PLAIN : ofOne(opcode, b, right, adds, result);
    }
    if (b == null) {
      return ofOne(opcode, a, left, adds || opcode == Opcode.SUB, result);
    }
    if (a.target().equals(b.target())) {
      return a.covers(result)
          ? a.number
          : a.kind == Allocation.Kind.OBJECT && Origin.isDerived(left | right)
              ? a.number | Origin.DERIVED
              : Origin.PLAIN;
    }
    Allocation recovered = otherHalf(a, b);
    recovered = recovered != null ? recovered : otherHalf(b, a);
    if (recovered != null) {
      return allocations.numberOf(recovered) | (recovered.covers(result) ? 0 : Origin.DERIVED);
    }
    boolean inFirst = a.covers(result);
    if (b.covers(result) && (!inFirst || a.isStale())) {
      return adds ? indexed(b, a, left) : b.number;
    }
    if (inFirst) {
      return adds ? indexed(a, b, right) : a.number;
    }
    return allocations.pair(a, b).number | Origin.DERIVED;
  }

  /**
   * A pointer that has been moved off its allocation is still a pointer to it, and is caught if it
   * is used.
   */
  private int ofOne(Opcode opcode, Allocation from, int origin, boolean offsets, long result) {
    if (from.covers(result)) {
      return from.number;
    }
    if (offsets && !Origin.isDerived(origin) && memory.contains(result, 0)) {
      return from.number;
    }
    boolean small = result >= 0 && result < Origin.SMALLEST_DISGUISE;
    boolean tag = opcode == Opcode.AND && result <= TAG_MASK && !Origin.isDerived(origin);
    return small && (from.kind != Allocation.Kind.OBJECT || tag)
        ? Origin.PLAIN
        : from.number | Origin.DERIVED;
  }

  private int indexed(Allocation table, Allocation index, int indexOrigin) {
    boolean keyed =
        index.kind == Allocation.Kind.OBJECT
            && Origin.isDerived(indexOrigin)
            && !table.isObject()
            && !(table instanceof Allocation.Bin);
    return keyed ? allocations.bin(table, index).number : table.number;
  }

  private static @Nullable Allocation otherHalf(Allocation whole, Allocation half) {
    if (!(whole instanceof Allocation.Pair pair)) {
      return null;
    }
    return pair.first.target().equals(half.target())
        ? pair.second
        : pair.second.target().equals(half.target()) ? pair.first : null;
  }
}
