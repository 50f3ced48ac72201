package org.rootscan.gc.objects;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.collector.Switches;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Malloc;
import org.rootscan.vm.machine.Memory;

/** Ruby's malloc: it tells the collector of every request, and collects once before it gives up. */
public final class Xmalloc {
  private final Memory memory;
  private final Malloc malloc;
  private final Quarantine quarantine;
  private final Collector collector;
  private final Mutator mutator;
  private final Switches switches;
  private long reportedBytes;

  Xmalloc(Memory memory, Malloc malloc, Collector collector, Mutator mutator, Switches switches) {
    this.switches = switches;
    this.memory = memory;
    this.malloc = malloc;
    quarantine = new Quarantine(malloc, switches);
    this.collector = collector;
    this.mutator = mutator;
  }

  public long allocate(long requested) {
    long bytes = requested == 0 ? 1 : requested;
    if (bytes < 0) {
      throw Builtin.NO_MEMORY_ERROR.raise("negative allocation size (or too big)");
    }
    collector.beforeMalloc(bytes);
    long block = quarantine.allocate(bytes);
    if (block == 0) {
      collector.collect(Trigger.MALLOC);
      block = orFail(quarantine.allocate(bytes));
    }
    collector.accountMalloc(bytes, malloc.usableSize(block));
    switches.probe().blockMade(block, bytes, true);
    return block;
  }

  public long allocateZeroed(long count, long size) {
    long bytes = product(count, size);
    long block = allocate(bytes);
    memory.fill(block, bytes, 0);
    return block;
  }

  /** A C string with one byte for each char. */
  public long copyOf(String text) {
    long block = allocate(text.length() + 1L);
    memory.writeBytes(block, (text + "\0").getBytes(ISO_8859_1));
    return block;
  }

  public long reallocate(long block, long requested) {
    if (requested < 0) {
      throw Builtin.ARGUMENT_ERROR.raise("negative re-allocation size (or too big)");
    }
    if (block == 0) {
      return allocate(requested);
    }
    long bytes = requested == 0 ? 1 : requested;
    collector.beforeRealloc();
    switches.probe().freeing(block);
    long before = malloc.usableSize(block);
    long resized = reallocatePlain(block, bytes);
    if (resized == 0) {
      collector.collect(Trigger.MALLOC);
      resized = orFail(reallocatePlain(block, bytes));
    }
    collector.accountMalloc(bytes, malloc.usableSize(resized) - before);
    return resized;
  }

  public void free(long block) {
    if (block != 0) {
      switches.probe().freeing(block);
      collector.accountMalloc(0, -malloc.usableSize(block));
      freePlain(block);
    }
  }

  /** C's {@code malloc}, which the collector does not hear of. It returns 0 if it fails. */
  public long allocatePlain(long bytes) {
    long block = quarantine.allocate(bytes);
    if (block != 0) {
      switches.probe().blockMade(block, bytes, false);
    }
    return block;
  }

  public long reallocatePlain(long block, long bytes) {
    if (block == 0) {
      return allocatePlain(bytes);
    }
    switches.probe().freeing(block);
    long resized = quarantine.reallocate(block, bytes);
    if (resized == block) {
      switches.probe().blockMade(block, bytes, false);
    } else if (resized != 0) {
      switches.probe().blockMoved(block, resized, bytes);
    }
    return resized;
  }

  public void freePlain(long block) {
    if (block != 0) {
      switches.probe().freeing(block);
      quarantine.free(block);
      switches.probe().blockFreed(block);
    }
  }

  /** {@code rb_gc_adjust_memory_usage}. */
  public void adjust(long change) {
    reportedBytes += Math.max(0, change);
    collector.accountMalloc(Math.max(0, change), change);
  }

  /** All the growth that {@link #adjust} has been told of. */
  public long reportedBytes() {
    return reportedBytes;
  }

  /** The size of so many items, or a size that no allocation can have if that overflows. */
  public static long product(long count, long size) {
    boolean fits =
        count >= 0 && size >= 0 && Math.multiplyHigh(count, size) == 0 && count * size >= 0;
    return fits ? count * size : -1;
  }

  private long orFail(long block) {
    if (block == 0) {
      throw mutator.outOfMemory();
    }
    return block;
  }
}
