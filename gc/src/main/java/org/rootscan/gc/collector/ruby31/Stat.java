package org.rootscan.gc.collector.ruby31;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rootscan.gc.collector.Collector;

/** {@code GC.stat}, with Ruby 3.1's keys in its order. */
final class Stat {
  private Stat() {}

  static Map<String, Long> of(Cycle cycle, long allocated) {
    Heap heap = cycle.heap;
    long freed = cycle.sweeper.freed() + cycle.zombies.finalized();
    long zombies = cycle.zombies.waiting();
    Map<String, Long> stat = new LinkedHashMap<>();
    stat.put("count", cycle.count);
    stat.put("time", TimeUnit.NANOSECONDS.toMillis(Collector.NANOSECONDS_FOR_WORK * cycle.work()));
    stat.put("heap_allocated_pages", heap.pages());
    stat.put("heap_sorted_length", heap.pages() + heap.allowance);
    stat.put("heap_allocatable_pages", heap.allowance);
    stat.put("heap_available_slots", heap.availableSlots());
    stat.put("heap_live_slots", allocated - freed - zombies);
    stat.put("heap_free_slots", heap.availableSlots() - (allocated - freed));
    stat.put("heap_final_slots", zombies);
    stat.put("heap_marked_slots", cycle.markedSlots);
    stat.put("heap_eden_pages", heap.pages() - heap.tomb.size());
    stat.put("heap_tomb_pages", (long) heap.tomb.size());
    stat.put("total_allocated_pages", heap.pagesMade);
    stat.put("total_freed_pages", heap.pagesFreed);
    stat.put("total_allocated_objects", allocated);
    stat.put("total_freed_objects", freed);
    stat.put("malloc_increase_bytes", cycle.mallocLimits.increase);
    stat.put("malloc_increase_bytes_limit", cycle.mallocLimits.limit);
    stat.put("minor_gc_count", cycle.count - cycle.majors);
    stat.put("major_gc_count", cycle.majors);
    stat.put("compact_count", cycle.compactor.compactions());
    // Objects move only after the sweep has ended, so nothing can touch a page that has been
    // vacated.
    stat.put("read_barrier_faults", 0L);
    stat.put("total_moved_objects", cycle.compactor.moved());
    stat.put("remembered_wb_unprotected_objects", cycle.marker.rememberedUnprotected);
    stat.put("remembered_wb_unprotected_objects_limit", cycle.policy.unprotectedLimit);
    stat.put("old_objects", cycle.oldObjects);
    stat.put("old_objects_limit", cycle.policy.oldLimit);
    stat.put("oldmalloc_increase_bytes", cycle.mallocLimits.oldIncrease);
    stat.put("oldmalloc_increase_bytes_limit", cycle.mallocLimits.oldLimit);
    return stat;
  }
}
