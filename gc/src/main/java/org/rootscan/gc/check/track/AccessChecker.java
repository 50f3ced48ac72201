package org.rootscan.gc.check.track;

import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Memory;

/**
 * Looks at the pointer behind each of the program's own loads and stores, and at the addresses that
 * it compares.
 */
final class AccessChecker {
  private final TrackingEngine tracker;
  private final ShadowMemory shadow;
  private final AllocationTable allocations;
  private final OriginArithmetic arithmetic;
  private final Memory memory;
  private final Cpu cpu;

  AccessChecker(TrackingEngine tracker) {
    this.tracker = tracker;

    shadow = tracker.shadow();
    allocations = tracker.allocations();
    memory = tracker.machine().memory();
    cpu = tracker.machine().cpu();
    arithmetic = new OriginArithmetic(allocations, memory);
  }

  /** {@code 1-byte write, 4 bytes into}. */
  static String describe(long length, boolean write, long offset) {
    return length
        + (write ? "-byte write" : "-byte read")
        + (offset == 0
            ? " at the start of"
            : ", " + offset + (offset == 1 ? " byte into" : " bytes into"));
  }

  /** Returns false for an access that is out of bounds, and so is not to be made. */
  boolean permits(UseListener uses, Instruction in, long address, int size, boolean write) {
    int base = Origin.carried(shadow.of(in.b()));
    int index = Origin.carried(shadow.of(in.c()));
    int origin =
        base == Origin.PLAIN || index == Origin.PLAIN
            ? base | index
            : arithmetic.combine(Opcode.ADD, base, index, address);
    Allocation pointee = allocations.find(origin);
    return pointee == null
        || pointee.isPlainlyGoodFor(address, size)
        || permitsUse(uses, in, origin, address, size, write);
  }

  private boolean permitsUse(
      UseListener uses, Instruction in, int origin, long address, int size, boolean write) {
    Allocation pointee = allocations.get(origin);
    if (pointee.isObject() && !pointee.isStale()) {
      pointee.lastUse = tracker.writer;
    }
    if (pointee instanceof Allocation.Bin bin) {
      keyed(uses, bin.key, in, address, size, write);
      pointee = bin.table;
    }
    if (pointee.covers(address) && pointee.isStale()) {
      uses.used(
          pointee,
          describe(size, write, address - pointee.address),
          shadow
              .sources[
              shadow.cellOf(Origin.carried(shadow.of(in.b())) != Origin.PLAIN ? in.b() : in.c())]);
    } else if (Origin.isDerived(origin) && !pointee.covers(address)) {
      keyed(uses, pointee, in, address, size, write);
    } else if (!pointee.isObject() && !pointee.isStale() && !pointee.contains(address, size)) {
      // Fast string functions read a whole aligned word to get at its first bytes.
      if (write
          || address % size != 0
          || size < memory.wordSize()
          || !pointee.contains(address, 1)) {
        uses.overran(pointee.target(), address, size, write);
        return false;
      }
    }
    return true;
  }

  /**
   * A store at an index that was computed from an object's address files it there, and a load looks
   * it up.
   */
  private void keyed(
      UseListener uses, Allocation key, Instruction in, long address, int size, boolean write) {
    if (key.kind != Allocation.Kind.OBJECT || key.isStale() || !memory.contains(address, size)) {
      return;
    }
    tracker.dependsOnTiming = true;
    Allocation object = key.target();
    KeyedStore store = object.keyedStore;
    if (write) {
      long value = cpu.get(in.a()) & (-1L >>> (Long.SIZE - Byte.SIZE * size));
      object.keyedStore =
          value == 0 ? null : new KeyedStore(address, size, value, tracker.writer, null);
    } else if (store != null
        && store.move() != null
        && store.address() == address
        && !tracker.collector().isCollecting()) {
      object.keyedStore = null;
      if (memory.load(address, store.size()) == store.value()) {
        uses.lookedUp(object, store);
      }
    }
  }

  void comparing(UseListener uses, Instruction in) {
    int left = shadow.of(in.b());
    int right = shadow.of(in.c());
    Allocation a = allocations.find(left);
    Allocation b = a == null ? null : allocations.find(right);
    if (a == null || b == null) {
      return;
    }
    Opcode opcode = in.opcode();
    if (opcode != Opcode.BEQ
        && opcode != Opcode.BNE
        && opcode != Opcode.SEQ
        && opcode != Opcode.SNE) {
      tracker.dependsOnTiming |= a.isObject() && b.isObject() && !a.target().equals(b.target());
    } else if (cpu.get(in.b()) == cpu.get(in.c())) {
      foundEqual(uses, a, b, Origin.isDerived(left));
    }
  }

  /** Two addresses that are both out of date, or both not, would be equal after a real move too. */
  static void foundEqual(UseListener uses, Allocation a, Allocation b, boolean inTable) {
    if (a.target().equals(b.target())
        && a.isStale() != b.isStale()
        && (a.isStale() ? a : b) instanceof Allocation.OldAddress old) {
      uses.compared(old, inTable);
    }
  }
}
