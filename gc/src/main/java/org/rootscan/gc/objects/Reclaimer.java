package org.rootscan.gc.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;

/**
 * What the collector asks of the runtime, and the parts of the object graph that lie outside
 * objects.
 */
final class Reclaimer implements Mutator, ObjectGraph.Externals {
  private final ObjectSpace space;
  private final LongConsumer freeBuffer;
  private final List<ObjectSpace.LateMarker> lateMarkers = new ArrayList<>();

  Reclaimer(ObjectSpace space) {
    this.space = space;
    freeBuffer = block -> space.xmalloc().free(block);
  }

  void add(ObjectSpace.LateMarker marker) {
    lateMarkers.add(marker);
  }

  @Override
  public void scanRoots(EdgeVisitor visitor) {
    space.roots().scan(visitor);
  }

  @Override
  public void markLate(LongPredicate isMarked, EdgeVisitor visitor) {
    for (ObjectSpace.LateMarker marker : lateMarkers) {
      marker.mark(isMarked, visitor);
    }
  }

  @Override
  public void markedWholeHeap() {
    space.sourceFiles().freeUnused();
  }

  @Override
  public void release(long object) {
    long flags = space.slots().flags(object);
    if ((flags & Flags.EXIVAR) != 0) {
      space.genericIvars().release(object);
    }
    ObjectType type = ObjectType.inFlags(flags);
    if (type == ObjectType.DATA) {
      space.wrapped().release(object);
    } else if (type == ObjectType.FILE) {
      space.files().release(object);
    } else if (type != ObjectType.OBJECT) {
      space.graph().forEachBuffer(object, freeBuffer);
    }
  }

  @Override
  public boolean isStackNearlyFull() {
    return space.roots().stackStart().isNearlyFull(space.machine());
  }

  @Override
  public RuntimeException outOfMemory() {
    return Builtin.NO_MEMORY_ERROR.raise(
        "failed to allocate memory; the machine has memory="
            + Quantity.format(space.machine().spec().memorySize())
            + ", which can be raised to "
            + Quantity.format(Machines.MOST_MEMORY));
  }

  @Override
  public void traceGenericIvars(long object, EdgeVisitor visitor) {
    space.graph().traceValues(space.genericIvars().tableOf(object), visitor);
  }

  @Override
  public void traceData(long object, EdgeVisitor visitor) {
    space.wrapped().trace(object, visitor);
  }

  @Override
  public void traceAmbiguous(long from, long words, EdgeVisitor visitor) {
    space.roots().rootScan().markLocations(from, from + words * space.memory().wordSize(), visitor);
  }

  @Override
  public void keepSourceFile(long name) {
    space.sourceFiles().keep(name);
  }
}
