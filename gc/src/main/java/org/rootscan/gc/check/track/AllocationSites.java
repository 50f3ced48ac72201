package org.rootscan.gc.check.track;

import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedProcess;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.HeapProbe;
import org.rootscan.gc.event.Trigger;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/**
 * Remembers the call that made each object. It follows no values, so the program can run
 * translated.
 */
public final class AllocationSites implements HeapProbe, CollectorListener {
  /** How many of the runtime's frames may lie between an allocation and the program. */
  private static final int MOST_RUNTIME_FRAMES = 16;

  private final Machine machine;

  private final SparseInts places;
  private final SparseInts generations;
  private int collections;
  private Runnable atEnd = () -> {};

  /** Attaches itself to a process that has not started. */
  public AllocationSites(CheckedProcess process) {
    machine = process.machine();
    places = new SparseInts(machine.spec());
    generations = new SparseInts(machine.spec());
    process.collectorControl().setProbe(this);
    process.collectorControl().listen(this);
  }

  /** Sets what is run as the program ends, before its finalizers. */
  public void atEnd(Runnable action) {
    atEnd = action;
  }

  /**
   * The program's innermost frame when an object was made; null if the runtime made it as it
   * started.
   */
  public @Nullable Frame siteOf(long object) {
    int place = places.get(object);
    return place == 0
        ? null
        : Backtrace.framesAt(machine.image(), machine.code().addressOf(place), 0).get(0);
  }

  /** How many collections had started by then. */
  public int generationOf(long object) {
    return generations.get(object);
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    collections++;
  }

  @Override
  public void objectMade(long object) {
    long call = Backtrace.callOfOpenFrame(machine);
    if (machine.image().positionOf(call) == null) {
      call = Backtrace.programFrame(machine, MOST_RUNTIME_FRAMES).map(Frame::pc).orElse(0L);
    }
    places.set(object, Math.max(0, machine.code().indexOf(call)));
    generations.set(object, collections);
  }

  @Override
  public void objectMoved(long from, long to) {
    places.set(to, places.get(from));
    generations.set(to, generations.get(from));
  }

  @Override
  public void ending() {
    atEnd.run();
  }
}
