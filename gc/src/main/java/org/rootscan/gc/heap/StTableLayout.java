package org.rootscan.gc.heap;

import java.util.function.LongConsumer;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Memory;

/**
 * The layout of an {@code st_table}, a chained hash table, and the walk over one.
 *
 * <p>The header is a type, two ints (bins and entries) and the bins' address. An entry is a hash, a
 * key, a value and the next entry.
 */
public final class StTableLayout {
  // The words of an entry, after its hash.
  public static final int KEY = 1;
  public static final int VALUE = 2;
  public static final int NEXT = 3;
  public static final int ENTRY_WORDS = 4;

  private final Memory memory;
  private final int wordSize;

  public StTableLayout(Memory memory) {
    this.memory = memory;
    wordSize = memory.wordSize();
  }

  public int headerSize() {
    return 2 * wordSize + 2 * Integer.BYTES;
  }

  public int entrySize() {
    return ENTRY_WORDS * wordSize;
  }

  public long binCountLocation(long table) {
    return table + wordSize;
  }

  public long sizeLocation(long table) {
    return table + wordSize + Integer.BYTES;
  }

  public long binsLocation(long table) {
    return table + wordSize + 2 * Integer.BYTES;
  }

  public long binCount(long table) {
    long count = memory.load(binCountLocation(table), Integer.BYTES);
    if (count == 0) {
      throw damaged(table);
    }
    return count;
  }

  public long size(long table) {
    return table == 0 ? 0 : memory.load(sizeLocation(table), Integer.BYTES);
  }

  /** The location of the head of the chain that a hash belongs to. */
  public long binFor(long table, long hash) {
    return memory.word(binsLocation(table)) + hash % binCount(table) * wordSize;
  }

  public long keyLocation(long entry) {
    return entry + (long) KEY * wordSize;
  }

  public long valueLocation(long entry) {
    return entry + (long) VALUE * wordSize;
  }

  public long nextLocation(long entry) {
    return entry + (long) NEXT * wordSize;
  }

  public long key(long entry) {
    return memory.word(keyLocation(entry));
  }

  public long value(long entry) {
    return memory.word(valueLocation(entry));
  }

  /**
   * The entry after another, by ascending bin and each chain from its head. 0 comes before all and
   * after all.
   */
  public long entryAfter(long table, long entry) {
    long next = entry == 0 ? 0 : memory.word(nextLocation(entry));
    long count = table == 0 || next != 0 ? 0 : binCount(table);
    for (long bin = entry == 0 || count == 0 ? 0 : memory.word(entry) % count + 1;
        next == 0 && bin < count;
        bin++) {
      next = memory.word(binFor(table, bin));
    }
    return next;
  }

  /**
   * Gives each entry of a table, which may be 0, in the order of {@link #entryAfter}. The action
   * may free the entry.
   */
  public void forEachEntry(long table, LongConsumer action) {
    if (table == 0) {
      return;
    }
    long count = binCount(table);
    long bins = memory.word(binsLocation(table));
    long steps = 0;
    for (long bin = 0; bin < count; bin++) {
      for (long entry = memory.word(bins + bin * wordSize); entry != 0; ) {
        long next = memory.word(nextLocation(entry));
        checkLength(table, ++steps);
        action.accept(entry);
        entry = next;
      }
    }
  }

  /** Gives every block of a table, which may be 0, in an order in which they can be freed. */
  public void forEachBlock(long table, LongConsumer action) {
    if (table != 0) {
      forEachEntry(table, action);
      action.accept(memory.word(binsLocation(table)));
      action.accept(table);
    }
  }

  /**
   * Faults if a walk has taken more steps than there can be entries, which only a loop can cause.
   */
  public void checkLength(long table, long steps) {
    if (steps * entrySize() > memory.bytes().length) {
      throw damaged(table);
    }
  }

  private static Fault damaged(long table) {
    return RuntimeFault.HEAP_CORRUPTION.because(
        "the st_table at " + Quantity.hex(table) + " was overwritten or freed, or is not one");
  }
}
