package org.rootscan.gc.collector.mark;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One drain of a mark stack by several threads.
 *
 * <p>Each marks from a private stack, which needs no synchronisation, and keeps a part of its
 * oldest work where others can steal it. One that has run out takes its own back, or steals.
 */
final class WorkStealing {
  /** Threads are kept for the next collection, of any machine, and end when none comes. */
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "rootscan marker");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Slices that the first thread does alone, since a small collection ends before another thread
   * could wake.
   */
  private static final int SLICES_ALONE = 8;

  private static final int MOST_OFFERED = 4096;
  private static final int SPINS = 2000;
  private static final long NAP_NANOSECONDS = 50_000;

  @SuppressWarnings("ArrayRecordComponent") // It is only ever handed over, never compared.
  private record Work(int[] objects, int[] range) {}

  private final List<MarkLoop> loops;
  private final AtomicReferenceArray<@Nullable Work> offers;

  /** The threads that have work, and the offers that stand. At 0, marking is done. */
  private final AtomicInteger unfinished = new AtomicInteger(1);

  private volatile @Nullable Throwable failure;

  private WorkStealing(List<MarkLoop> loops) {
    this.loops = loops;
    offers = new AtomicReferenceArray<>(loops.size());
  }

  /**
   * Empties the first loop, with the others' help. When it returns, no other thread is using any.
   */
  static void drain(List<MarkLoop> loops) {
    MarkLoop first = loops.get(0);
    for (int slices = 0; !first.isEmpty(); slices++) {
      first.slice();
      Work surplus = loops.size() > 1 && slices >= SLICES_ALONE ? surplusOf(first) : null;
      if (surplus != null) {
        new WorkStealing(loops).share(surplus);
      }
    }
  }

  private void share(Work surplus) {
    loops.forEach(loop -> loop.shared = true);
    offer(0, surplus);
    for (int i = 1; i < loops.size(); i++) {
      int marker = i;
      THREADS.execute(() -> stealUntilDone(marker));
    }
    work(0);
    stealUntilDone(0);
    loops.get(0).shared = false;
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
  }

  private static @Nullable Work surplusOf(MarkLoop loop) {
    int[] range = loop.splitRange();
    int count = range.length > 0 ? 0 : Math.min(MOST_OFFERED, loop.objects.size / 2);
    return range.length > 0 || count > 0 ? new Work(loop.objects.takeOldest(count), range) : null;
  }

  private void offer(int marker, Work work) {
    unfinished.incrementAndGet();
    offers.set(marker, work);
  }

  private void work(int marker) {
    MarkLoop loop = loops.get(marker);
    try {
      while (!loop.isEmpty()) {
        loop.slice();
        Work surplus = offers.get(marker) == null ? surplusOf(loop) : null;
        if (surplus != null) {
          offer(marker, surplus);
        }
      }
    } catch (RuntimeException | Error e) {
      // The JVM may have no room for a stack. The first thread reports that.
      failure = e;
    } finally {
      unfinished.decrementAndGet();
    }
  }

  /** A thread that wakes after the end finds nothing, and touches no loop. */
  private void stealUntilDone(int marker) {
    for (int idle = 0; unfinished.get() > 0; idle++) {
      int from = (marker + idle) % loops.size();
      Work stolen = offers.get(from) == null ? null : offers.getAndSet(from, null);
      if (stolen != null) {
        loops.get(marker).objects.pushAll(stolen.objects());
        loops.get(marker).ranges.pushAll(stolen.range());
        work(marker);
        idle = -1;
      } else if (idle < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOSECONDS);
      }
    }
  }
}
