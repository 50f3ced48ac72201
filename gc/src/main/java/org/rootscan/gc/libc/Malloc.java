package org.rootscan.gc.libc;

import static org.rootscan.vm.config.Quantity.hex;

import java.util.BitSet;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Memory;

/**
 * A boundary-tag allocator whose headers and free lists are in guest memory.
 *
 * <p>A chunk starts with two words: its size with two state bits, and a check word that ties that
 * to its address, so that a stray write or a bad pointer is found instead of followed. A free chunk
 * also has two list links after the header, and its size in its last word. Nothing else is written,
 * so a freed block keeps most of what it held. Free neighbours are always merged.
 */
public final class Malloc {
  private static final long IN_USE = 1;
  private static final long PREVIOUS_FREE = 2;
  private static final long STATE = IN_USE | PREVIOUS_FREE;

  /** Odd, so that a check word never looks like a reference. */
  private static final long CHECK = 0x5ca1ab1e0ddba115L;

  /**
   * Chunks of fewer units than this have a bin for each size; the others, four for each power of
   * two.
   */
  private static final int EXACT_BINS = 64;

  private static final int BINS = EXACT_BINS + 4 * 32;

  private final Memory memory;
  private final int wordSize;
  private final long mask;

  /** The size of a header, and what every chunk's size and address are a multiple of. */
  private final int unit;

  private final long start;
  private final long[] bins = new long[BINS];
  private final BitSet filled = new BitSet(BINS);

  /** Everything from here up is unused. The chunk below it is never free. */
  private long top;

  private long bytesInUse;

  public Malloc(Memory memory, long start) {
    this.memory = memory;
    this.start = start;
    wordSize = memory.wordSize();
    mask = memory.spec().wordMask();
    unit = 2 * wordSize;
    top = start;
  }

  /** No block lies below this. */
  public long start() {
    return start;
  }

  public Memory memory() {
    return memory;
  }

  /** Bytes in allocated chunks, headers included. */
  public long bytesInUse() {
    return bytesInUse;
  }

  /** Returns a block, or 0 if memory cannot hold it. */
  public long allocate(long bytes) {
    if (bytes < 0 || bytes > Machines.MOST_MEMORY) {
      return 0;
    }
    long size = chunkSize(bytes);
    long chunk = takeFree(size);
    if (chunk == 0) {
      return takeTop(size);
    }
    use(chunk, sizeOf(header(chunk)), size, 0);
    return chunk + unit;
  }

  /** Returns a block at a multiple of a power of two, or 0. */
  public long allocateAligned(long bytes, int alignment) {
    // A block that was freed after such a request, or the one after the last, is in the right place
    // already.
    long exact = allocate(bytes);
    if (exact % alignment == 0) {
      return exact;
    }
    free(exact);
    long padded = allocate(bytes + alignment + chunkSize(0));
    if (padded == 0) {
      return 0;
    }
    long block = (padded + chunkSize(0) + alignment - 1) & -alignment;
    if (padded % alignment == 0) {
      block = padded;
    } else {
      split(padded - unit, block - padded);
      free(padded);
    }
    return reallocate(block, bytes);
  }

  /**
   * Resizes a block, in place if it can. Returns 0, leaving the block alone, if memory cannot hold
   * it.
   */
  public long reallocate(long block, long bytes) {
    long chunk = block - unit;
    long header = headerInUse(block);
    if (bytes < 0 || bytes > Machines.MOST_MEMORY) {
      return 0;
    }
    long have = sizeOf(header);
    long size = chunkSize(bytes);
    if (size <= have) {
      if (have - size >= chunkSize(0)) {
        split(chunk, size);
        free(block + size);
      }
      return block;
    }
    if (chunk + have == top && memory.growTo(chunk + size)) {
      top = chunk + size;
      bytesInUse += size - have;
      setHeader(chunk, size | (header & STATE));
      return block;
    }
    long next = chunk + have == top ? IN_USE : header(chunk + have);
    if ((next & IN_USE) == 0 && have + sizeOf(next) >= size) {
      unlink(chunk + have, sizeOf(next));
      bytesInUse -= have;
      use(chunk, have + sizeOf(next), size, header & PREVIOUS_FREE);
      return block;
    }
    long moved = allocate(bytes);
    if (moved != 0) {
      memory.copy(moved, block, have - unit);
      free(block);
    }
    return moved;
  }

  /** Returns a smallest block that has only unused memory after it, or 0. */
  long allocateLast() {
    return takeTop(chunkSize(0));
  }

  boolean isLast(long block) {
    return block + usableSize(block) == top;
  }

  /** Shrinks a block, or enlarges the last. Returns false if it would have to move. */
  boolean resizeInPlace(long block, long bytes) {
    boolean fits =
        bytes <= usableSize(block)
            || (isLast(block) && memory.growTo(block - unit + chunkSize(bytes)));
    return fits && reallocate(block, bytes) == block;
  }

  /**
   * Makes a second block of the part of one that starts at an address. Its header overwrites what
   * is before that.
   */
  void divide(long block, long second) {
    split(block - unit, second - block);
  }

  /** Frees a block; faults if it is not one, or is free already. */
  public void free(long block) {
    long chunk = block - unit;
    long header = headerInUse(block);
    long size = sizeOf(header);
    bytesInUse -= size;
    // The header stays behind even if the chunk is merged away, which is how a second free is
    // known.
    setHeader(chunk, size);
    if ((header & PREVIOUS_FREE) != 0) {
      long before = word(chunk - wordSize);
      if (!isChunk(chunk - before) || header(chunk - before) != before) {
        throw corrupt(chunk - wordSize);
      }
      chunk -= before;
      size += before;
      unlink(chunk, before);
    }
    if (chunk + size == top) {
      top = chunk;
      return;
    }
    long next = header(chunk + size);
    if ((next & IN_USE) == 0) {
      unlink(chunk + size, sizeOf(next));
      size += sizeOf(next);
    } else {
      setHeader(chunk + size, next | PREVIOUS_FREE);
    }
    link(chunk, size);
  }

  /** The bytes that a block can hold, which may be more than were asked for. */
  public long usableSize(long block) {
    return sizeOf(headerInUse(block)) - unit;
  }

  /** Whether this is the address of an allocated block. */
  public boolean isBlock(long block) {
    return block < top && isChunk(block - unit) && (word(block - unit) & IN_USE) != 0;
  }

  /** Walks every chunk and every list, and faults at the first thing that is wrong. */
  public void verify() {
    long used = 0;
    long free = 0;
    boolean previousFree = false;
    for (long chunk = start; chunk < top; chunk += sizeOf(header(chunk))) {
      long header = header(chunk);
      boolean isFree = (header & IN_USE) == 0;
      if (((header & PREVIOUS_FREE) != 0) != previousFree || (isFree && previousFree)) {
        throw corrupt(chunk);
      }
      used += isFree ? 0 : sizeOf(header);
      free += isFree ? 1 : 0;
      previousFree = isFree;
    }
    for (long first : bins) {
      for (long chunk = first; chunk != 0; chunk = nextFree(chunk)) {
        free--;
      }
    }
    if (used != bytesInUse || free != 0 || previousFree) {
      throw corrupt(top);
    }
  }

  private long takeTop(long size) {
    if (!memory.growTo(top + size)) {
      return 0;
    }
    long chunk = top;
    top += size;
    bytesInUse += size;
    setHeader(chunk, size | IN_USE);
    return chunk + unit;
  }

  private long takeFree(long size) {
    for (int bin = filled.nextSetBit(binOf(size)); bin >= 0; bin = filled.nextSetBit(bin + 1)) {
      for (long chunk = bins[bin]; chunk != 0; chunk = nextFree(chunk)) {
        long have = sizeOf(header(chunk));
        if (have >= size) {
          unlink(chunk, have);
          return chunk;
        }
      }
    }
    return 0;
  }

  /**
   * Takes the first part of a span that ends in unlinked free space, and lists the rest as free.
   */
  private void use(long chunk, long span, long wanted, long previousFree) {
    long size = span - wanted >= chunkSize(0) ? wanted : span;
    if (size < span) {
      link(chunk + size, span - size);
    } else {
      setHeader(chunk + span, header(chunk + span) & ~PREVIOUS_FREE);
    }
    setHeader(chunk, size | IN_USE | previousFree);
    bytesInUse += size;
  }

  /** Makes two allocated chunks of one. */
  private void split(long chunk, long firstSize) {
    long header = header(chunk);
    setHeader(chunk, firstSize | (header & STATE));
    setHeader(chunk + firstSize, (sizeOf(header) - firstSize) | IN_USE);
  }

  private void link(long chunk, long size) {
    int bin = binOf(size);
    setHeader(chunk, size);
    setWord(chunk + size - wordSize, size);
    setWord(chunk + unit, bins[bin]);
    setWord(chunk + unit + wordSize, 0);
    if (bins[bin] != 0) {
      setWord(bins[bin] + unit + wordSize, chunk);
    }
    bins[bin] = chunk;
    filled.set(bin);
  }

  private void unlink(long chunk, long size) {
    int bin = binOf(size);
    long next = nextFree(chunk);
    long previous = word(chunk + unit + wordSize);
    if (previous == 0 ? bins[bin] != chunk : !isChunk(previous) || word(previous + unit) != chunk) {
      throw corrupt(chunk + unit + wordSize);
    }
    if (next != 0) {
      setWord(next + unit + wordSize, previous);
    }
    if (previous != 0) {
      setWord(previous + unit, next);
    } else {
      bins[bin] = next;
      filled.set(bin, next != 0);
    }
  }

  /** Follows a link, which must be linked back; a list therefore cannot loop or leave the arena. */
  private long nextFree(long chunk) {
    long next = word(chunk + unit);
    if (next != 0
        && (!isChunk(next)
            || word(next + unit + wordSize) != chunk
            || bins[binOf(sizeOf(header(next)))] == next)) {
      throw corrupt(chunk + unit);
    }
    return next;
  }

  private long headerInUse(long block) {
    if (isBlock(block)) {
      return word(block - unit);
    }
    throw RuntimeFault.INVALID_FREE.because(
        isChunk(block - unit)
            ? "the block at " + hex(block) + " has already been freed"
            : hex(block) + " is not a block from malloc, or the header before it was overwritten");
  }

  private long header(long chunk) {
    if (!isChunk(chunk)) {
      throw corrupt(chunk);
    }
    return word(chunk);
  }

  private boolean isChunk(long chunk) {
    return chunk >= start
        && (chunk & (unit - 1)) == 0
        && memory.contains(chunk, unit)
        && word(chunk + wordSize) == checkWord(chunk, word(chunk));
  }

  private void setWord(long address, long value) {
    memory.setWordAt(memory.writableWords(address, 1), value);
  }

  /**
   * No watcher sees malloc's own words, so they cannot be taken for a use of the block before a
   * header.
   */
  private long word(long address) {
    return memory.wordAt(memory.readableWords(address, 1));
  }

  private void setHeader(long chunk, long header) {
    setWord(chunk, header);
    setWord(chunk + wordSize, checkWord(chunk, header));
  }

  private long checkWord(long chunk, long header) {
    return (CHECK ^ chunk ^ (header << 1)) & mask;
  }

  private long chunkSize(long bytes) {
    return (Math.max(bytes, 3L * wordSize) + 2L * unit - 1) & -unit;
  }

  private static long sizeOf(long header) {
    return header & ~STATE;
  }

  private int binOf(long size) {
    long units = size >>> Integer.numberOfTrailingZeros(unit);
    if (units < EXACT_BINS) {
      return (int) units;
    }
    int power = 63 - Long.numberOfLeadingZeros(units);
    return Math.min(BINS - 1, EXACT_BINS + 4 * (power - 6) + (int) ((units >>> (power - 2)) & 3));
  }

  private static Fault corrupt(long address) {
    return RuntimeFault.HEAP_CORRUPTION.because(
        "malloc's own word at "
            + hex(address)
            + " was overwritten, by a write past a block or into a freed one");
  }
}
