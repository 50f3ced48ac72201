package org.rootscan.gc.collector.ruby31;

import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.Moves;
import org.rootscan.gc.collector.parts.ReferenceUpdater;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.machine.Memory;

/**
 * Moves objects from the last pages into the holes of the first, once the heap has been swept.
 *
 * <p>One cursor goes forward to free slots and the other backward to objects, until they meet. Each
 * old slot is left saying where its object went, and when every reference has been updated it is
 * freed. Whatever an ambiguous word or {@code rb_gc_mark} reached is pinned and stays, since those
 * references cannot be rewritten.
 */
final class Compactor {
  /** The flags of a slot whose object has moved. Its third word is the new address. */
  private static final long MOVED = 0x1e;

  private final Environment environment;
  private final Memory memory;
  private final Slots slots;
  private final Heap heap;
  private final SideMetadata metadata;
  private final Ids ids;
  private Moves latest = Moves.none();
  private long compactions;
  private long moved;

  Compactor(Environment environment, Heap heap, SideMetadata metadata, Ids ids) {
    this.environment = environment;
    this.heap = heap;
    this.metadata = metadata;
    this.ids = ids;
    memory = environment.memory();
    slots = environment.slots();
  }

  Moves latest() {
    return latest;
  }

  long compactions() {
    return compactions;
  }

  long moved() {
    return moved;
  }

  /**
   * Compacts; or moves every object that can move, growing the heap to make room, to expose stale
   * references.
   */
  void run(boolean everything) {
    latest = Moves.none();
    heap.eden.removeIf(page -> page.inTomb);
    if (everything) {
      moveEverything();
    } else {
      closeHoles();
    }
    EdgeVisitor updater = new ReferenceUpdater(memory, this::location);
    forEachSlot(
        slot -> {
          if (holdsObject(slot)) {
            environment.graph().traceAll(slot, updater);
          }
        });
    environment.mutator().updateRoots(updater);
    forEachSlot(
        slot -> {
          if (slots.flags(slot) == MOVED) {
            heap.table.pageOf(slot).addFree(slot);
          }
        });
    heap.pooled.clear();
    heap.pooledSlots = 0;
    heap.free.clear();
    heap.eden.stream().filter(page -> page.freeSlots > 0).forEach(heap.free::add);
    compactions++;
  }

  private void closeHoles() {
    int freeCursor = 0;
    for (int scanCursor = heap.eden.size() - 1; scanCursor > freeCursor; scanCursor--) {
      Page source = heap.eden.get(scanCursor);
      for (long slot = source.start; slot < source.end; slot += slots.size()) {
        while (freeCursor < scanCursor && heap.eden.get(freeCursor).freeSlots == 0) {
          freeCursor++;
        }
        if (freeCursor < scanCursor && isMovable(slot)) {
          move(slot, heap.eden.get(freeCursor));
        }
      }
    }
  }

  private void moveEverything() {
    LongStream.Builder movable = LongStream.builder();
    forEachSlot(
        slot -> {
          if (isMovable(slot)) {
            movable.add(slot);
          }
        });
    int freeCursor = 0;
    for (long object : movable.build().toArray()) {
      while (freeCursor < heap.eden.size() && heap.eden.get(freeCursor).freeSlots == 0) {
        freeCursor++;
      }
      if (freeCursor < heap.eden.size() || heap.addPage()) {
        move(object, heap.eden.get(freeCursor));
      }
    }
  }

  /** An object with finalizers stays, since their table knows it by address. */
  private boolean isMovable(long slot) {
    if (!holdsObject(slot)) {
      return false;
    }
    latest.considered().merge(slots.typeOf(slot), 1L, Long::sum);
    return !metadata.pinned.get(slot) && !slots.has(slot, Flags.FINALIZE);
  }

  private boolean holdsObject(long slot) {
    return (slots.flags(slot) & Flags.TYPE) != 0 && slots.flags(slot) != MOVED;
  }

  private void move(long from, Page destination) {
    long to = destination.freelist.pop();
    destination.freeSlots--;
    latest.moved().merge(slots.typeOf(from), 1L, Long::sum);
    memory.copy(to, from, slots.size());
    metadata.move(from, to);
    ids.moved(from, to);
    environment.mutator().moved(from, to);
    slots.clear(from);
    slots.setFlags(from, MOVED);
    slots.set(from, Field.RBASIC_KLASS, Values.UNDEF);
    slots.set(from, Field.ROBJECT_FIELDS, to);
    moved++;
  }

  /** {@code rb_gc_location}: where an object is now. */
  long location(long value) {
    return heap.table.isPointerToHeap(value) && slots.flags(value) == MOVED
        ? slots.get(value, Field.ROBJECT_FIELDS)
        : value;
  }

  private void forEachSlot(LongConsumer action) {
    for (Page page : heap.eden) {
      for (long slot = page.start; slot < page.end; slot += slots.size()) {
        action.accept(slot);
      }
    }
  }
}
