package org.rootscan.gc.check.force;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.TrackingEngine;

/**
 * Runs the dfrees and finalizers of the objects that forced collections find dead, each when the
 * real collector might.
 */
final class Sweeping {
  private final TrackingEngine tracker;
  private final CollectorControl collector;
  private final Reporter reporter;
  private final Callbacks callbacks;
  private final boolean backward;

  /** Wrappers whose dfrees run in a collection. */
  private final Deque<Allocation> unswept = new ArrayDeque<>();

  /** Objects whose dfrees or finalizers run outside one. */
  private final Deque<Allocation> zombies = new ArrayDeque<>();

  private final Set<Allocation> released = new HashSet<>();

  Sweeping(TrackingEngine tracker, Reporter reporter, Callbacks callbacks, boolean backward) {
    this.tracker = tracker;
    this.reporter = reporter;
    this.callbacks = callbacks;
    this.backward = backward;
    collector = tracker.collector();
  }

  /** Queues those of one collection's dead that have something to run. */
  void add(List<Allocation> dead) {
    for (int i = 0; i < dead.size(); i++) {
      Allocation object = dead.get(backward ? dead.size() - 1 - i : i);
      if (object.kind != Allocation.Kind.OBJECT || !tracker.heap().isLive(object.address)) {
        continue;
      }
      boolean wraps = tracker.heap().structOf(object.address) != 0;
      object.pending = wraps || collector.hasFinalizers(object.address);
      if (object.pending) {
        (wraps && !collector.waitsToRelease(object.address) ? unswept : zombies).add(object);
      }
    }
  }

  /** Runs the dfrees of those that died in a collection or before it. Call this during one. */
  void sweep(long upTo) {
    while (!unswept.isEmpty() && requireNonNull(unswept.element().death).collection() <= upTo) {
      Allocation wrapper = unswept.remove();
      finish(wrapper, () -> release(wrapper));
      if (collector.hasFinalizers(wrapper.address)) {
        wrapper.pending = true;
        released.add(wrapper);
        zombies.add(wrapper);
      }
    }
  }

  boolean isSwept() {
    return unswept.isEmpty();
  }

  /** Call this outside any collection. */
  void finalizeZombies() {
    while (!zombies.isEmpty()) {
      Allocation object = zombies.remove();
      finish(
          object,
          () -> {
            if (!released.remove(object) && object.objectKind.isWrapper()) {
              release(object);
            }
            collector.runFinalizers(object.address);
          });
    }
  }

  private void release(Allocation wrapper) {

    callbacks.call(Reporter.Callback.DFREE, wrapper, () -> collector.release(wrapper.address));
  }

  /** A reference that this work removes was a weak one. */
  private void finish(Allocation object, Runnable work) {
    List<MissedReference> holding =
        object.missed.stream().filter(word -> holds(word, object)).toList();
    work.run();
    // A struct that is freed with its wrapper is no cache.
    object.weaklyHeld |=
        holding.stream().anyMatch(word -> !holds(word, object) && !isOwnStruct(word, object));
    object.pending = false;
    reporter.released(object);
  }

  private static boolean isOwnStruct(MissedReference word, Allocation wrapper) {
    Allocation block = word.within();
    return block != null && block.death != null && wrapper.equals(block.owner);
  }

  private boolean holds(MissedReference word, Allocation object) {
    Allocation held =
        word.address() == 0
            ? null
            : tracker.allocations().find(tracker.shadow().wordAt(word.address()));
    boolean inMemory =
        word.area() == MissedReference.Area.BLOCK || word.area() == MissedReference.Area.GLOBAL;
    return inMemory
        && held != null
        && held.target().equals(object)
        && (word.within() == null || word.within().death == null);
  }
}
