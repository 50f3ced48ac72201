package org.rootscan.gc.check.track;

import java.util.BitSet;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/**
 * The {@link Origin} of every register and every 2 bytes of memory, and the instruction that wrote
 * each.
 */
public final class ShadowMemory {
  private static final int LONG_COPY = 64;

  final SparseInts memory;

  /** Places in the code, plus one. */
  final SparseInts writers;

  final int[] registers;
  final int[] registerWriters;

  /** The address that each register's value was loaded from, or 0. */
  final long[] sources;

  private final Cpu cpu;
  private final int wordSize;

  /** The index of the spare registers, which stand for the first window's outs. */
  private final int spare;

  private StoreListener stores = (address, length) -> {};

  /** Is told of each write to memory, the program's or the runtime's. */
  public interface StoreListener {
    void stored(long address, long length);
  }

  public void setStoreListener(StoreListener listener) {
    stores = listener;
  }

  ShadowMemory(Machine machine) {
    cpu = machine.cpu();
    wordSize = machine.spec().wordSize();
    memory = new SparseInts(machine.spec());
    writers = new SparseInts(machine.spec());
    registers = new int[cpu.file.length];
    registerWriters = new int[cpu.file.length];
    sources = new long[cpu.file.length];
    spare =
        machine.registers() instanceof WindowRing ? cpu.file.length - Register.O0 : cpu.file.length;
  }

  /** One index for a physical register, wherever the ring is keeping it. */
  public int cell(int indexInFile) {
    return indexInFile >= spare ? indexInFile - spare + Register.O0 : indexInFile;
  }

  /** The cell of a register of the current window. */
  public int cellOf(int register) {
    return cell(Cpu.locate(register, cpu.window));
  }

  public int originIn(int cell) {
    return registers[cell];
  }

  public int writerOf(int cell) {
    return registerWriters[cell];
  }

  /** That of the 2 bytes that an address is in. */
  public int originAt(long address) {
    return memory.get(address);
  }

  public int writerAt(long address) {
    return writers.get(address);
  }

  /** The first address of a range whose origin has an allocation; or the range's end. */
  public long nextWithNumber(long from, long to) {
    return memory.nextWith(Origin.NUMBER, from, to);
  }

  /** Gives a word another origin, and leaves it its writer. */
  public void setOrigin(long address, int size, int origin) {
    memory.fill(address, size, origin);
  }

  public void setOriginIn(int cell, int origin) {
    registers[cell] = origin;
  }

  /** Sets the number of every origin, and returns how many were looked at. */
  long addNumbers(BitSet numbers) {
    for (int origin : registers) {
      numbers.set(Origin.number(origin));
    }
    return memory.forEachValue(origin -> numbers.set(Origin.number(origin)));
  }

  public int of(int register) {
    return registers[cellOf(register)];
  }

  void set(int register, int origin, long source, int writer) {
    if (register != Register.ZERO) {
      int cell = cellOf(register);
      registers[cell] = origin;
      sources[cell] = source;
      registerWriters[cell] = writer;
    }
  }

  /** Flags a set of registers, one bit each, as never to be read again. */
  public void kill(int set) {
    for (int left = set; left != 0; left &= left - 1) {
      registers[cellOf(Integer.numberOfTrailingZeros(left))] |= Origin.DEAD;
    }
  }

  /** Likewise a word of memory that stands for a register. */
  void killWord(long address) {
    int origin = memory.get(address);
    if (Origin.number(origin) != 0) {
      memory.fill(address, wordSize, origin | Origin.DEAD);
    }
  }

  /** Bytes that come from different places come from none. */
  int at(long address, int size) {
    int first = memory.get(address);
    return size > 1 && first == memory.get(address + size - 1) ? first : first & Origin.UNWRITTEN;
  }

  public int wordAt(long address) {
    return at(address, wordSize);
  }

  void store(long address, long size, int origin, int writer) {
    stores.stored(address, size);
    memory.fill(address, size, size > 1 ? origin : Origin.PLAIN);
    writers.fill(address, size, writer);
  }

  /** Flags memory as not written by its new user. It keeps saying what was there. */
  public void abandon(long address, long length) {
    memory.or(address, length, Origin.UNWRITTEN);
  }

  void copy(long to, long from, long length, int writer) {
    stores.stored(to, length);
    if (((to ^ from) & 1) != 0) {
      store(to, length, Origin.PLAIN, writer);
      return;
    }
    if (length > LONG_COPY
        && memory.nextWith(~Origin.PLAIN, from, from + length) == from + length
        && !memory.isUniformIn(from, length)) {
      store(to, length, Origin.PLAIN, writer);
      return;
    }
    long units = ((to + length + 1) >> 1) - (to >> 1);
    for (long i = 0; length > 0 && i < units; i++) {
      long offset = 2 * (to < from ? i : units - 1 - i);
      // Only a whole unit keeps its flags: the other byte of one at an edge may have been written.
      boolean whole = offset - (to & 1) >= 0 && offset - (to & 1) + 2 <= length;
      memory.set(to + offset, whole ? memory.get(from + offset) & ~Origin.DEAD : Origin.PLAIN);
    }
    writers.fill(to, length, writer);
  }
}
