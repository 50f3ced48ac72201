package org.rootscan.gc.ruby.space;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.rootscan.gc.collector.Mutator;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.vm.config.SizeAdvice;

/**
 * What the collector asks of the runtime, and the parts of the object graph that lie outside
 * objects.
 */
final class Reclaimer implements Mutator, ObjectGraph.Externals {
  /** In place of a dfree, this says that what is left of an object is a file's record. */
  private static final long CLOSE_FILE = 1;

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
    space.supervision().scanKept(visitor);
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
    if (!ObjectGraph.isPlain(space.slots().flags(object))) {
      whileReleasing(object, () -> release(object, false));
    }
  }

  @Override
  public boolean beginRelease(long object) {
    return whileReleasing(object, () -> release(object, true));
  }

  private boolean whileReleasing(long object, BooleanSupplier work) {
    space.hooks().probe().releasing(object);
    boolean result = work.getAsBoolean();
    space.hooks().probe().releasing(0);
    return result;
  }

  private boolean release(long object, boolean mayDefer) {
    Slots slots = space.slots();
    long flags = slots.flags(object);
    if ((flags & Flags.EXIVAR) != 0) {
      space.genericIvars().release(object);
    }
    ObjectType type = ObjectType.inFlags(flags);
    if (type == ObjectType.DATA) {
      if (space.supervision().isOn() && !space.wrapped().isNative(object)) {
        return false;
      }
      if (!mayDefer && space.wrapped().waitsOutsideCollection(object)) {
        space
            .supervision()
            .defer(object, space.wrapped().dfreeOf(object), space.wrapped().structOf(object));
        return false;
      }
      if (mayDefer && space.wrapped().mustWait(object)) {
        slots.set(object, Field.RDATA_DFREE, space.wrapped().dfreeOf(object));
        return true;
      }
      space.wrapped().release(object);
    } else if (type == ObjectType.FILE) {
      if (mayDefer && slots.get(object, Field.RFILE_RECORD) != 0) {
        slots.set(object, Field.RDATA_DFREE, CLOSE_FILE);
        slots.set(object, Field.RDATA_DATA, slots.get(object, Field.RFILE_RECORD));
        return true;
      }
      space.files().release(object);
    } else {
      space.graph().forEachBuffer(object, freeBuffer);
    }
    return false;
  }

  @Override
  public void finishRelease(long slot) {
    long dfree = space.slots().get(slot, Field.RDATA_DFREE);
    long data = space.slots().get(slot, Field.RDATA_DATA);
    space.hooks().probe().releasing(slot);
    if (dfree == CLOSE_FILE) {
      space.files().closeRecord(data);
    } else if (dfree != 0) {
      space.calls().callAndWait(dfree, data);
    }
    space.hooks().probe().releasing(0);
  }

  @Override
  public void moved(long from, long to) {
    space.hooks().probe().objectMoved(from, to);
    if (space.slots().has(to, Flags.EXIVAR)) {
      space.genericIvars().moved(from, to);
    }
  }

  @Override
  public void updateRoots(EdgeVisitor visitor) {
    space.genericIvars().scanSpecialOwners(visitor);
  }

  @Override
  public boolean isStackNearlyFull() {
    return space.roots().stackStart().isNearlyFull(space.machine());
  }

  @Override
  public RuntimeException outOfMemory() {
    return BuiltinClass.NO_MEMORY_ERROR.raise(
        "failed to allocate memory; " + SizeAdvice.ofMemory(space.machine().spec()));
  }

  @Override
  public long genericIvarsOf(long object) {
    return space.genericIvars().tableOf(object);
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
