package org.rootscan.gc.libc;

import org.rootscan.vm.config.Machines;

/**
 * The blocks that a program can hold: {@link Malloc}, as a checker can watch it. Where memory
 * cannot hold a block, the result is 0.
 */
public final class CHeap {
  private final Malloc malloc;
  private final Quarantine quarantine;
  private BlockProbe probe = BlockProbe.NONE;

  CHeap(Malloc malloc) {
    this.malloc = malloc;
    quarantine = new Quarantine(malloc);
  }

  /** What is allocated here directly is seen by no probe. */
  public Malloc malloc() {
    return malloc;
  }

  public void setProbe(BlockProbe listener) {
    probe = listener;
  }

  /** Has freed blocks kept out of use for a while, and room left after each block. */
  public void setQuarantines(boolean enabled) {
    quarantine.enabled = enabled;
  }

  public long allocate(long bytes) {
    return allocate(bytes, false);
  }

  /** As {@link #allocate(long)}; the flag says whether a collector is told of the block's size. */
  public long allocate(long bytes, boolean counted) {
    long block = quarantine.allocate(bytes);
    if (block != 0) {
      probe.blockMade(block, bytes, counted);
    }
    return block;
  }

  /** A block at a multiple of a power of two. */
  public long allocateAligned(long bytes, long alignment) {
    if (bytes < 0 || alignment < 0 || alignment > Machines.MOST_MEMORY) {
      return 0;
    }
    long block = quarantine.allocateAligned(bytes, (int) alignment);
    if (block != 0) {
      probe.blockMade(block, bytes, false);
    }
    return block;
  }

  /** Lets the program use all the bytes that a block can hold, and returns how many they are. */
  public long claimUsableSize(long block) {
    if (block == 0 || !probe.freeing(block)) {
      return 0;
    }
    long size = quarantine.usableSize(block);
    probe.blockMade(block, size, false);
    return size;
  }

  public long reallocate(long block, long bytes) {
    if (block == 0) {
      return allocate(bytes);
    }
    if (!probe.freeing(block)) {
      return allocate(bytes);
    }
    long resized = quarantine.reallocate(block, bytes);
    if (resized == block) {
      probe.blockMade(block, bytes, false);
    } else if (resized != 0) {
      probe.blockMoved(block, resized, bytes);
    }
    return resized;
  }

  public void free(long block) {
    if (block != 0 && probe.freeing(block)) {
      quarantine.free(block);
      probe.blockFreed(block);
    }
  }

  /** The bytes that a block can hold, for a caller that is about to free or resize it. */
  public long sizeBeforeFreeing(long block) {
    return probe.freeing(block) ? malloc.usableSize(block) : 0;
  }

  /** The size of so many items, or a size that no allocation can have if that overflows. */
  public static long product(long count, long size) {
    if (count == 0 || size == 0) {
      return 0;
    }
    boolean fits =
        count >= 0 && size >= 0 && Math.multiplyHigh(count, size) == 0 && count * size >= 0;
    return fits ? count * size : -1;
  }
}
