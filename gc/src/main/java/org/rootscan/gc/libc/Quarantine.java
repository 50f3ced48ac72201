package org.rootscan.gc.libc;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps freed blocks out of use for a while, when the checker asks. A program that uses one then
 * reads what it expects, and can carry on. A pointer to a dead block also differs from every
 * pointer to a live one, even in the runtime's own code, where only values can be compared.
 */
public final class Quarantine {
  private static final int MOST_BYTES = 1 << 20;

  /** A short overrun lands here, and not in the next block's header. */
  private static final int PADDING = 32;

  /** A larger block is not moved to make it a little longer, which would take quadratic time. */
  private static final int LARGEST_ALWAYS_MOVED = 4096;

  private final Malloc malloc;
  private final Set<Long> held = new LinkedHashSet<>();
  private long heldBytes;

  boolean enabled;

  Quarantine(Malloc malloc) {
    this.malloc = malloc;
  }

  long allocate(long bytes) {
    long block = malloc.allocate(padded(bytes));
    return block == 0 && releaseAll() ? malloc.allocate(padded(bytes)) : block;
  }

  long allocateAligned(long bytes, int alignment) {
    long block = malloc.allocateAligned(padded(bytes), alignment);
    return block == 0 && releaseAll() ? malloc.allocateAligned(padded(bytes), alignment) : block;
  }

  /** The bytes of a block that are the program's to use. */
  long usableSize(long block) {
    return malloc.usableSize(block) - padded(0);
  }

  /** A block is moved wherever a real realloc might move it. */
  long reallocate(long block, long bytes) {
    long had = takes(block) ? malloc.usableSize(block) : 0;
    boolean moves = enabled && (had <= LARGEST_ALWAYS_MOVED || Math.abs(bytes - had) > had / 8);
    long moved = moves ? malloc.allocate(padded(bytes)) : 0;
    if (moved != 0) {
      malloc.memory().copy(moved, block, Math.min(had, bytes));
      free(block);
      return moved;
    }
    long resized = malloc.reallocate(block, padded(bytes));
    return resized == 0 && releaseAll() ? malloc.reallocate(block, padded(bytes)) : resized;
  }

  void free(long block) {
    if (!takes(block)) {
      malloc.free(block);
      return;
    }
    while (heldBytes > MOST_BYTES) {
      release(held.iterator().next());
    }
    heldBytes += malloc.usableSize(block);
    held.add(block);
  }

  private long padded(long bytes) {
    return enabled && bytes >= 0 ? bytes + PADDING : bytes;
  }

  /** A block that is held already is let go, so that malloc sees the second free for what it is. */
  private boolean takes(long block) {
    if (enabled && held.contains(block)) {
      release(block);
    }
    return enabled;
  }

  private void release(long block) {
    held.remove(block);
    heldBytes -= malloc.usableSize(block);
    malloc.free(block);
  }

  private boolean releaseAll() {
    boolean any = !held.isEmpty();
    List.copyOf(held).forEach(this::release);
    return any;
  }
}
