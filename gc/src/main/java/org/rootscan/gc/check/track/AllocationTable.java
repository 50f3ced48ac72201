package org.rootscan.gc.check.track;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/**
 * Every allocation of a run, by number: objects, blocks, and pairs, which stand for a value made
 * from two others. It is parallel arrays because there may be many millions.
 */
public final class AllocationTable {
  /** What was allocated. A counted block is one whose size the collector was told. */
  public enum Kind {
    OBJECT,
    COUNTED_BLOCK,
    PLAIN_BLOCK,
    PAIR
  }

  /** Whether an allocation lives, and if not how it ended. */
  public enum State {
    LIVE,
    FREED,
    MOVED,
    RECYCLED
  }

  private final long base;
  private final SparseInts byAddress;
  private final TreeMap<Long, Integer> liveBlocks = new TreeMap<>();
  private final Map<Long, Integer> pairs = new HashMap<>();
  private int count = 1;

  // For a pair, the offset and the size are its two halves.
  private int[] offsets = new int[1024];
  private int[] sizes = new int[offsets.length];
  private int[] sites = new int[offsets.length];
  private int[] deaths = new int[offsets.length];
  private int[] links = new int[offsets.length];
  private Kind[] kinds = new Kind[offsets.length];
  private State[] states = new State[offsets.length];

  AllocationTable(MachineSpec spec) {
    base = spec.base();
    byAddress = new SparseInts(spec);
  }

  /** One more than the highest number. */
  public int count() {
    return count;
  }

  /**
   * Returns the new number.
   *
   * @param site the call that made it, as a place in the code plus one; 0 for the runtime's start
   */
  int add(Kind kind, long address, long size, int site) {
    int number = next(kind, (int) (address - base), (int) size);
    sites[number] = site;
    byAddress.set(address, number);
    if (kind != Kind.OBJECT) {
      liveBlocks.put(address, number);
    }
    return number;
  }

  /** The number for a value that was made from two allocations' addresses. */
  int pair(int first, int second) {
    return pairs.computeIfAbsent(
        ((long) Math.min(first, second) << Integer.SIZE) | Math.max(first, second),
        unused -> next(Kind.PAIR, first, second));
  }

  /** The half of a pair that is not this one; 0 if it is not a pair that has it. */
  public int otherHalf(int pair, int half) {
    return kinds[pair] != Kind.PAIR
        ? 0
        : offsets[pair] == half ? sizes[pair] : sizes[pair] == half ? offsets[pair] : 0;
  }

  /**
   * Records a death.
   *
   * @param scan how many scans of the roots there have been
   * @param link for a block, the object that it was freed with; for a moved object, its new number;
   *     or 0
   */
  void end(int number, State state, int scan, int link) {
    states[number] = state;
    deaths[number] = scan;
    links[number] = link;
    if (kinds[number] != Kind.OBJECT) {
      liveBlocks.remove(address(number));
    }
  }

  void resize(int number, long size) {
    sizes[number] = (int) size;
  }

  /** The newest allocation that started at an address, dead or alive; or 0. */
  public int lastAt(long address) {
    int number = byAddress.get(address);
    return number != 0 && address(number) == address ? number : 0;
  }

  public int liveAt(long address) {
    int number = lastAt(address);
    return number != 0 && states[number] == State.LIVE ? number : 0;
  }

  /** The live block that an address is in or just past, or 0. */
  public int blockHolding(long address) {
    Map.Entry<Long, Integer> block = liveBlocks.floorEntry(address);
    return block != null && covers(block.getValue(), address) ? block.getValue() : 0;
  }

  /** Whether an address is in an allocation, or for a block just past it. */
  public boolean covers(int number, long address) {
    long offset = address - address(number);
    return number != 0
        && kinds[number] != Kind.PAIR
        && offset >= 0
        && offset < sizes[number] + (isObject(number) ? 0L : 1L);
  }

  public boolean isDead(int number) {
    return number != 0 && states[number] != State.LIVE;
  }

  public boolean isObject(int number) {
    return kinds[number] == Kind.OBJECT;
  }

  public Kind kind(int number) {
    return kinds[number];
  }

  public State state(int number) {
    return states[number];
  }

  public long address(int number) {
    return base + Integer.toUnsignedLong(offsets[number]);
  }

  public int size(int number) {
    return sizes[number];
  }

  public int site(int number) {
    return sites[number];
  }

  public int death(int number) {
    return deaths[number];
  }

  public int link(int number) {
    return links[number];
  }

  private int next(Kind kind, int offset, int size) {
    if (count == offsets.length) {
      if (count > Origin.NUMBER / 2) {
        throw new UsageException(
            "the program makes too many allocations to follow; give it less to do");
      }
      offsets = Arrays.copyOf(offsets, 2 * count);
      sizes = Arrays.copyOf(sizes, 2 * count);
      sites = Arrays.copyOf(sites, 2 * count);
      deaths = Arrays.copyOf(deaths, 2 * count);
      links = Arrays.copyOf(links, 2 * count);
      kinds = Arrays.copyOf(kinds, 2 * count);
      states = Arrays.copyOf(states, 2 * count);
    }
    offsets[count] = offset;
    sizes[count] = size;
    kinds[count] = kind;
    states[count] = State.LIVE;
    return count++;
  }
}
