package org.rootscan.gc.check.force;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.MissedWords;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.explain.ProgramWords.Word;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.MissedReference;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.TrackingEngine;

/**
 * The moves of one forced collection. Every object that is not pinned moves, in that the program's
 * words for it become old addresses.
 */
final class Moves {
  private final TrackingEngine tracker;
  private final ProgramWords words;
  private final MissedWords reasons;
  private final Death move;
  private final int collection;
  private final boolean compacts;
  private final @Nullable OutsideHeap outside;

  Moves(TrackingEngine tracker, ProgramWords words) {
    this.tracker = tracker;
    this.words = words;
    reasons = new MissedWords(tracker);
    collection = (int) tracker.collections();
    compacts = tracker.collector().traits().moves();
    outside = tracker.collector().outside();
    move = new Death(Death.How.MOVED, tracker.callStack(), collection, null);
  }

  void make(List<Allocation> marked, References references) {
    for (Allocation object : marked) {
      if (object.keyedStore != null && moves(object)) {
        object.keyedStore = object.keyedStore.after(move);
      }
    }
    // Callbacks have spilled windows since the machine was searched, so its words are found again
    // by what they hold.
    Map<List<Long>, Integer> inMachine = new HashMap<>();
    for (int i = 0; i < references.live.size(); i++) {
      Word word = references.live.get(i);
      int origin = oldAddressFor(word);
      if (origin != Origin.PLAIN && i < references.inMachine) {
        inMachine.merge(
            List.of((long) word.origin(), word.value()),
            origin,
            (first, later) -> isScratch(first) ? later : first);
      } else if (origin != Origin.PLAIN) {
        words.setOrigin(word, origin);
      }
    }
    for (Word word : inMachine.isEmpty() ? List.<Word>of() : words.inMachine()) {
      words.setOrigin(
          word, inMachine.getOrDefault(List.of((long) word.origin(), word.value()), word.origin()));
    }
  }

  private boolean isScratch(int origin) {
    return tracker.allocations().get(origin) instanceof Allocation.OldAddress old
        && old.word.area() == MissedReference.Area.SCRATCH;
  }

  /** The origin that a word is to have; plain if it stays good, or is out of date already. */
  private int oldAddressFor(Word word) {
    Allocation held = tracker.allocations().get(word.origin());
    Allocation pointee = held.target();
    boolean embedded =
        pointee.buffer
            && !pointee.lasting
            && pointee.owner != null
            && pointee.owner.objectKind.role() == ObjectKind.Role.EMBEDDING;
    Allocation object = pointee.isObject() ? pointee : pointee.owner;
    if (object == null || held.isStale()) {
      return Origin.PLAIN;
    }
    boolean moved = (embedded || pointee.isObject()) && moves(object);
    if (!moved && !isInDoubt(word, pointee, object)) {
      return Origin.PLAIN;
    }
    Allocation.OldAddress old =
        tracker.allocations().oldAddress(object, reasons.explain(word, pointee), move);
    old.moved = moved;
    old.wasPresumed = object.presumedIn == collection;
    return old.number() | (word.origin() & Origin.DERIVED);
  }

  /** Whether a word would dangle now, unless a runtime outside the machine holds its object. */
  private boolean isInDoubt(Word word, Allocation pointee, Allocation object) {
    if (outside == null || object.presumedIn != collection) {
      return false;
    }
    boolean inOwnMemory = word.block() != null && object.equals(word.block().owner);
    return (pointee.isObject()
        || (!inOwnMemory
            && (pointee.buffer || tracker.heap().structOf(object.address) == pointee.address)
            && outside.freesWithObject(object.address)));
  }

  private boolean moves(Allocation object) {
    return compacts
        && object.kind == Allocation.Kind.OBJECT
        && object.markedIn == collection
        && object.pinnedIn != collection
        && object.objectKind.role() != ObjectKind.Role.IMMEDIATE;
  }
}
