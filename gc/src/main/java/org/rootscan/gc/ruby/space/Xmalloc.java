package org.rootscan.gc.ruby.space;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.vm.machine.Memory;

/** Ruby's malloc: it tells the collector of every request, and collects once before it gives up. */
public final class Xmalloc {
  private final Memory memory;
  private final Malloc malloc;
  private final CHeap heap;
  private final Collector collector;
  private final Mutator mutator;
  private final Supervision supervision;
  private final boolean modern;

  private long reportedBytes;

  Xmalloc(
      CHeap heap, Collector collector, Mutator mutator, Supervision supervision, boolean modern) {
    this.supervision = supervision;
    this.modern = modern;
    this.heap = heap;
    malloc = heap.malloc();
    memory = malloc.memory();
    this.collector = collector;
    this.mutator = mutator;
  }

  public long allocate(long requested) {
    long bytes = requested == 0 ? 1 : requested;
    if (bytes < 0) {
      throw BuiltinClass.NO_MEMORY_ERROR.raise("negative allocation size (or too big)");
    }
    supervision.allocating("calls xmalloc");
    collector.beforeMalloc(bytes);
    long block = heap.allocate(bytes, true);
    if (block == 0) {
      collector.collect(Trigger.MALLOC);
      block = orFail(heap.allocate(bytes, true));
    }
    collector.accountMalloc(bytes, malloc.usableSize(block));

    return block;
  }

  public long allocateZeroed(long count, long size) {
    long bytes = CHeap.product(count, size);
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
      BuiltinClass type = modern ? BuiltinClass.NO_MEMORY_ERROR : BuiltinClass.ARGUMENT_ERROR;
      throw type.raise("negative re-allocation size (or too big)");
    }
    if (block == 0) {
      return allocate(requested);
    }
    long bytes = requested == 0 ? 1 : requested;
    supervision.allocating("calls xrealloc");
    collector.beforeRealloc();
    long before = heap.sizeBeforeFreeing(block);
    long resized = heap.reallocate(block, bytes);
    if (resized == 0) {
      collector.collect(Trigger.MALLOC);
      resized = orFail(heap.reallocate(block, bytes));
    }
    collector.accountMalloc(bytes, malloc.usableSize(resized) - before);
    return resized;
  }

  public void free(long block) {
    if (block != 0) {
      collector.accountMalloc(0, -heap.sizeBeforeFreeing(block));
      heap.free(block);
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

  private long orFail(long block) {
    if (block == 0) {
      throw mutator.outOfMemory();
    }
    return block;
  }
}
