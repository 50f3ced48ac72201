package org.rootscan.gc.check.track;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/**
 * The allocations that origins refer to, by number. The number of a dead one is used again once no
 * origin has it.
 */
public final class AllocationTable {
  private static final int FEWEST_BETWEEN_SWEEPS = 50_000;

  private final SparseInts byAddress;
  private final TreeMap<Long, Allocation> liveBlocks = new TreeMap<>();
  private final Map<Long, Allocation> liveSymbols = new HashMap<>();
  private final Map<Long, Allocation> compounds = new HashMap<>();
  private final BitSet unused = new BitSet();
  private @Nullable Allocation[] byNumber = new Allocation[1024];
  private int count = 1;
  private int lowestUnused = 1;
  private long serial;
  private long nextSweep = FEWEST_BETWEEN_SWEEPS;

  AllocationTable(MachineSpec spec) {
    byAddress = new SparseInts(spec);
  }

  /** One more than the highest number. */
  public int count() {
    return count;
  }

  /** How many allocations there have been. */
  public long serial() {
    return serial;
  }

  /** The allocation of an origin; null for a plain one. */
  public @Nullable Allocation find(int origin) {
    return byNumber[Origin.number(origin)];
  }

  /** The allocation of an origin that has one. */
  public Allocation get(int origin) {
    return requireNonNull(find(origin));
  }

  /** Gives an allocation its number. */
  <T extends Allocation> T add(T allocation) {
    int number = unused.nextSetBit(lowestUnused);
    if (number < 0) {
      if (count == Origin.NUMBER) {
        throw new UsageException(
            "the program has too many allocations to follow; give it less to do");
      }
      number = count++;
      byNumber = number < byNumber.length ? byNumber : Arrays.copyOf(byNumber, 2 * number);
    }
    unused.clear(number);
    lowestUnused = number;
    byNumber[number] = allocation;
    allocation.number = number;
    allocation.serial = ++serial;
    return allocation;
  }

  /** Likewise for an object or a block, which can then be found by its address. */
  Allocation enter(Allocation allocation) {
    add(allocation);
    if (allocation.kind == Allocation.Kind.SYMBOL) {
      liveSymbols.put(allocation.address, allocation);
    } else {
      byAddress.set(allocation.address, allocation.number);
    }
    if (allocation.isBlock()) {
      liveBlocks.put(allocation.address, allocation);
    }
    return allocation;
  }

  /** What stands for an object's address in a word that its move has left behind. */
  public Allocation.OldAddress oldAddress(Allocation object, MissedReference word, Death move) {
    return add(new Allocation.OldAddress(object, word, move));
  }

  /** The same word once it has followed a move, while its object may still have been dropped. */
  Allocation inDoubt(Allocation.OldAddress old) {
    if (!old.moved) {
      return old;
    }
    Allocation.OldAddress doubt = oldAddress(old.object, old.word, old.move);
    doubt.moved = false;
    doubt.wasPresumed = true;
    return doubt;
  }

  Allocation pair(Allocation one, Allocation other) {
    long key = keyOf(Math.min(one.number, other.number), Math.max(one.number, other.number));
    return compounds.computeIfAbsent(key, absent -> add(new Allocation.Pair(one, other)));
  }

  Allocation bin(Allocation table, Allocation key) {
    return compounds.computeIfAbsent(
        ~keyOf(table.number, key.number), absent -> add(new Allocation.Bin(table, key)));
  }

  private static long keyOf(int first, int second) {
    return ((long) first << Integer.SIZE) | second;
  }

  public void end(Allocation allocation, Death death) {
    allocation.death = death;
    if (allocation.isBlock()) {
      liveBlocks.remove(allocation.address, allocation);
    } else if (allocation.kind == Allocation.Kind.SYMBOL) {
      liveSymbols.remove(allocation.address);
    }
  }

  /** The newest object or block that started at an address, dead or alive, if it is remembered. */
  public @Nullable Allocation lastAt(long address) {
    Allocation found = byNumber[byAddress.get(address)];
    if (found != null && found.address == address && found.getClass() == Allocation.class) {
      return found;
    }
    return liveSymbols.isEmpty() ? null : liveSymbols.get(address);
  }

  public @Nullable Allocation liveAt(long address) {
    Allocation found = lastAt(address);
    return found != null && found.death == null ? found : null;
  }

  /** The number of that; or 0. */
  public int numberAt(long address) {
    Allocation found = liveAt(address);
    return found == null ? 0 : found.number;
  }

  /** The live block that an address is in or just past. */
  public @Nullable Allocation blockHolding(long address) {
    Map.Entry<Long, Allocation> block = liveBlocks.floorEntry(address);
    return block != null && block.getValue().covers(address) ? block.getValue() : null;
  }

  /** By address. */
  public Collection<Allocation> liveBlocks() {
    return liveBlocks.values();
  }

  /** Whether any Symbol can die. */
  public boolean hasSymbols() {
    return !liveSymbols.isEmpty();
  }

  boolean isDueForSweep() {
    return serial >= nextSweep;
  }

  /**
   * Forgets the dead that no origin has.
   *
   * @param mentioned the numbers that some origin has
   * @param cost how many origins were read to learn that, which sets how soon it is done again
   */
  void sweep(BitSet mentioned, long cost) {
    compounds.clear();
    int left = 0;
    for (int number = 1; number < count; number++) {
      Allocation each = byNumber[number];
      boolean standsIn =
          each != null && (each.kind == Allocation.Kind.PAIR || !each.target().equals(each));
      if (each != null
          && !mentioned.get(number)
          && (standsIn || (each.death != null && !each.kept))) {
        each.number = 0;
        byNumber[number] = null;
        unused.set(number);
      } else if (each != null) {
        left++;
      }
    }
    lowestUnused = 1;
    nextSweep = serial + Math.max(FEWEST_BETWEEN_SWEEPS, Math.max(left, cost / 64));
  }

  /** An allocation's number, which it is given again if it has been forgotten. */
  public int numberOf(Allocation allocation) {
    return allocation.number != 0 ? allocation.number : add(allocation).number;
  }
}
