package org.rootscan.gc.libc;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Keeps small freed blocks out of use for a while, when the checker asks. A pointer to a dead block
 * then differs from every pointer to a live one, even in the runtime's own code, where only values
 * can be compared.
 */
public final class Quarantine {
  private static final int MOST_BLOCKS = 256;
  private static final int LARGEST_BLOCK = 4096;

  private final Malloc malloc;

  private final Set<Long> held = new LinkedHashSet<>();

  boolean enabled;

  Quarantine(Malloc malloc) {
    this.malloc = malloc;
  }

  long allocate(long bytes) {
    long block = malloc.allocate(bytes);
    return block == 0 && releaseAll() ? malloc.allocate(bytes) : block;
  }

  /** A small block that grows always moves. */
  long reallocate(long block, long bytes) {
    long had = takes(block) ? malloc.usableSize(block) : Long.MAX_VALUE;
    long moved = bytes > had ? malloc.allocate(bytes) : 0;
    if (moved != 0) {
      malloc.memory().copy(moved, block, had);
      free(block);
      return moved;
    }
    long resized = malloc.reallocate(block, bytes);
    return resized == 0 && releaseAll() ? malloc.reallocate(block, bytes) : resized;
  }

  void free(long block) {
    if (!takes(block)) {
      malloc.free(block);
    } else if (held.add(block) && held.size() > MOST_BLOCKS) {
      long oldest = held.iterator().next();
      held.remove(oldest);
      malloc.free(oldest);
    }
  }

  /** A block that is held already is let go, so that malloc sees the second free for what it is. */
  private boolean takes(long block) {
    if (!enabled) {
      return false;
    }
    if (held.remove(block)) {
      malloc.free(block);
    }
    return malloc.usableSize(block) <= LARGEST_BLOCK;
  }

  private boolean releaseAll() {
    boolean any = !held.isEmpty();
    held.forEach(malloc::free);
    held.clear();
    return any;
  }
}
