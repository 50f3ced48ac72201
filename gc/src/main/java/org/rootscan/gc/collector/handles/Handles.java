package org.rootscan.gc.collector.handles;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Extent;
import org.rootscan.gc.collector.Invariant;
import org.rootscan.gc.collector.mark.SlotStates;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.gc.collector.parts.Tracer;
import org.rootscan.gc.event.Census;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.roots.PointerTest;

/**
 * Marks, frees the dead, and slides the rest together. No reference changes, so nothing is ever
 * pinned and no dcompact runs.
 */
final class Handles extends StopTheWorld {
  private final HandleTable table;
  private final Arena arena;
  private final SlotStates states;
  private final Tracer tracer;
  private final LongStack dead = new LongStack();
  private final long fewest;
  private long limit;
  private long moved;

  Handles(Environment environment) {
    super(environment);
    table = new HandleTable(environment);
    arena = new Arena(environment);
    states = new SlotStates(slots, table.lomem());
    fewest = environment.settings().number(HandlesType.MIN_SLOTS);
    limit = fewest;
    tracer = new Tracer(environment, table, states);
  }

  @Override
  protected long take() {
    if (arena.size() >= limit) {
      collect(Trigger.NEWOBJ);
    }
    long slot = arena.nextSlot();
    long handle = slot == 0 ? 0 : table.add(slot);
    if (handle != 0) {
      arena.add(handle);
      states.add(handle);
      slots.clear(slot);
    }
    return handle;
  }

  @Override
  protected void reclaim(boolean major) {
    long traced = markOnly();
    int positions = arena.size();
    for (int position = 0; position < positions; position++) {
      long handle = objectAt(position);
      if (handle != 0 && states.of(handle) == SlotStates.IN_USE) {
        states.set(handle, 0);
        dead.push(handle);
      }
    }
    freeAll(dead);
    arena.slide(
        table,
        object -> {
          moved++;
          environment.hooks().probe().objectSlid(object);
        });
    count(traced, 2L * positions);
    limit =
        Math.max(
            fewest, 1 + (long) (arena.size() * environment.settings().real(HandlesType.GROWTH)));
    arena.trimTo(limit);
  }

  /** The handle that names a position's slot; 0 if that is a gap. */
  private long objectAt(int position) {
    return position >= 0
            && position < arena.size()
            && table.slotOf(arena.ownerAt(position)) == arena.slotAt(position)
        ? arena.ownerAt(position)
        : 0;
  }

  @Override
  public long objectHolding(long address, int slotSize) {
    return objectAt(arena.positionOf(address));
  }

  @Override
  protected void reuse(long object) {
    table.remove(object);
  }

  @Override
  public long markOnly() {
    states.clear(SlotStates.MARKED);
    return tracer.trace();
  }

  @Override
  public PointerTest pointerTest() {
    return table;
  }

  /** In the order of the table, which sliding does not change. */
  @Override
  public long objectAfter(long object) {
    for (long handle = object == 0 ? table.lomem() : object + slots.size();
        handle < table.himem();
        handle += slots.size()) {
      if (slots.has(handle, Flags.TYPE)) {
        return handle;
      }
    }
    return 0;
  }

  @Override
  public List<Extent> pages() {
    return arena.extents();
  }

  @Override
  protected long capacity() {
    return arena.capacity();
  }

  @Override
  protected long pageCount() {
    return arena.pageCount();
  }

  @Override
  protected void report(Map<String, Long> details) {
    details.put(Census.MOVED, moved);
    details.put(Census.TABLE_BYTES, table.bytes());
  }

  @Override
  public void verify() {
    verifyObjects();
    long named =
        IntStream.range(0, arena.size()).filter(position -> objectAt(position) != 0).count();
    Invariant.check(
        named == table.inUse(),
        "the table and the slots disagree on which belongs to which",
        named);
  }
}
