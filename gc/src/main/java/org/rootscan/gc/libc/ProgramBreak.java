package org.rootscan.gc.libc;

import org.rootscan.gc.libc.files.FileError;
import org.rootscan.vm.config.Machines;

/**
 * The memory that {@code sbrk} hands out: a block at the top of malloc's, which grows in place.
 * Once malloc has gone past it, the break moves on to a new block, as it does under glibc.
 */
public final class ProgramBreak {
  private final Malloc malloc;
  private long block;
  private long size;

  ProgramBreak(Malloc malloc) {
    this.malloc = malloc;
  }

  /** Moves the break, and returns where it was. New bytes are zero. */
  public long move(long bytes) {
    FileError.ENOMEM.when(bytes < -size || bytes > Machines.MOST_MEMORY);
    if (block == 0 || (bytes >= 0 && !malloc.isLast(block))) {
      long fresh = malloc.allocateLast();
      FileError.ENOMEM.when(fresh == 0);
      block = fresh;
      size = 0;
    }
    long old = block + size;
    FileError.ENOMEM.when(!malloc.resizeInPlace(block, size + bytes));
    size += bytes;
    malloc.memory().fill(old, Math.max(0, bytes), 0);
    return old;
  }

  /** Puts the break at an address. */
  public void set(long address) {
    FileError.ENOMEM.when(block == 0 || (address > block + size && !malloc.isLast(block)));
    if (address != block + size) {
      move(address - (block + size));
    }
  }
}
