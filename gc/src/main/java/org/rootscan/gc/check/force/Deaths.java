package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.MissedWords;
import org.rootscan.gc.check.explain.ProgramWords.Word;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationTable;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;

/**
 * The deaths of one forced collection: which objects die, what still referred to each, and whose
 * memory must therefore be kept.
 */
final class Deaths {
  /** A dead object is explained by one of its first so many references. */
  private static final int MOST_MISSED = 16;

  /** Those that die now. */
  final List<Allocation> dying = new ArrayList<>();

  private final TrackingEngine tracker;
  private final CheckedHeap heap;
  private final AllocationTable allocations;
  private final References references;
  private final MissedWords reasons;
  private final int collection;

  /** The dead that the program can still get at. */
  private final List<Allocation> held = new ArrayList<>();

  private final Set<Allocation> met = new HashSet<>();

  Deaths(TrackingEngine tracker, References references) {
    this.tracker = tracker;
    this.references = references;
    heap = tracker.heap();
    allocations = tracker.allocations();
    reasons = new MissedWords(tracker);
    collection = (int) tracker.collections();
  }

  void decide(List<Allocation> objects, Marking marking) {
    objects.stream().filter(this::isDying).forEach(dying::add);
    for (Word word : references.live) {
      if (references.pointee(word) instanceof Allocation.Pair pair) {
        missed(word, pair.first.target());
        missed(word, pair.second.target());
      } else {
        missed(word, references.pointee(word));
      }
    }
    // A struct that outlives its wrapper often points back at it.
    references.ofDeadWrappers.forEach(
        (wrapper, words) ->
            words.stream()
                .filter(word -> references.pointee(word).equals(wrapper) && isDying(wrapper))
                .forEach(word -> note(wrapper, reasons.explain(word, wrapper))));
    marking.unseenStores.stream().filter(store -> isDying(store.child())).forEach(this::unseen);
    held.addAll(marking.deadChildren);

    Death death = new Death(Death.How.COLLECTED, tracker.callStack(), collection, null);
    for (Allocation object : dying) {
      object.excused |= object.objectKind.role() == ObjectKind.Role.IMMEDIATE;
      object.knownChildren = null;
      allocations.end(object, death);
      if (object.kind == Allocation.Kind.OBJECT && heap.isLive(object.address)) {
        heap.forEachBuffer(
            object.address,
            address ->
                endBuffer(
                    allocations.liveAt(address),
                    new Death(death.how(), death.stack(), collection, object)));
      }
    }
  }

  private boolean isDying(Allocation object) {
    return object.death == null && object.markedIn != collection && !object.lasting;
  }

  private void endBuffer(@Nullable Allocation buffer, Death death) {
    if (buffer != null) {
      buffer.excused |= buffer.lasting;
      allocations.end(buffer, death);
    }
  }

  private void missed(Word word, Allocation pointee) {
    Allocation object =
        pointee.isObject() ? pointee : pointee.death != null ? pointee.death.with() : pointee.owner;
    if (object == null
        || object.markedIn == collection
        || (word.value() >= 0 && word.value() < Origin.SMALLEST_DISGUISE)) {
      return;
    }
    held.add(object);
    if (isDying(object) && object.missed.size() < MOST_MISSED) {
      note(object, reasons.explain(word, pointee));
    }
  }

  private void unseen(Marking.UnseenStore store) {
    held.add(store.child());
    note(store.child(), referenceOf(store));
  }

  MissedReference referenceOf(Marking.UnseenStore store) {
    long location = store.location();
    for (Word word : location != 0 ? List.<Word>of() : references.live) {
      if (word.block() != null
          && store.parent().equals(word.block().owner)
          && references.pointee(word).equals(store.child())) {
        location = word.address();
      }
    }
    return new MissedReference(
        location,
        "",
        tracker.shadow().writerAt(location),
        store.parent(),
        store.child(),
        MissedReference.Form.EXACT,
        MissedReference.Area.UNSEEN_STORE,
        Cause.MISSING_WRITE_BARRIER,
        "which was old or already marked, and was stored into without a write barrier, so it"
            + " was not scanned again",
        MissedReference.Wrapping.NEVER_YET);
  }

  private static void note(Allocation object, MissedReference reference) {
    object.missed = Stream.concat(object.missed.stream(), Stream.of(reference)).toList();
  }

  /**
   * Drops the dead objects that nothing can get at, and that have nothing left to run. The
   * collector may then have their memory.
   */
  void forget(List<Allocation> objects) {
    List<Allocation> kept = new ArrayList<>();
    for (Allocation object : objects) {
      if (object.pending) {
        held.add(object);
      }
    }
    held.forEach(object -> keep(object, null, kept));
    for (int i = 0; i < kept.size(); i++) {
      Allocation parent = kept.get(i);
      references
          .ofDeadWrappers
          .getOrDefault(parent, List.of())
          .forEach(word -> keep(references.pointee(word), parent, kept));
      if (parent.kind == Allocation.Kind.OBJECT && heap.isLive(parent.address)) {
        heap.forEachChildOfDead(
            parent.address, child -> keep(allocations.lastAt(child), parent, kept));
      }
    }
    objects.removeIf(
        object -> {
          object.kept = object.death != null && !met.isEmpty() && met.contains(object);
          return object.death != null && !object.kept;
        });
  }

  private void keep(
      @Nullable Allocation object, @Nullable Allocation parent, List<Allocation> kept) {
    boolean present =
        object != null
            && object.isObject()
            && object.death != null
            && (object.kept || object.death.collection() == collection);
    if (object != null && present && met.add(object)) {
      object.owner = object.owner != null ? object.owner : parent;
      object.excused |= parent != null && parent.excused;
      kept.add(object);
    }
  }
}
