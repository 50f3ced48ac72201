package org.rootscan.gc.check.force;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.heap.OutsideHeap;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.TrackingEngine;

/** The part of a forced collection that keeps what a runtime outside the machine may hold. */
record Presumption(TrackingEngine tracker, OutsideHeap outside, Marking marking) {
  /** Wrappers come first, since their dmarks may lead to more. */
  void keepWrappers(List<Allocation> objects) {
    marking.presume(
        objects.stream()
            .filter(object -> object.death == null && outside.mayHold(object.address))
            .toList());
  }

  /**
   * Keeps each object that a word of the program's still mentions, so that a use of that can be
   * judged.
   */
  void keepMentioned(References references) {
    List<Allocation> mentioned = new ArrayList<>();
    for (ProgramWords.Word word : references.live) {
      Allocation pointee = references.pointee(word);
      Allocation wrapper = word.block() == null ? null : word.block().owner;
      for (Allocation each :
          pointee instanceof Allocation.Pair pair
              ? List.of(pair.first.target(), pair.second.target())
              : List.of(pointee)) {
        Allocation lender = each.isBlock() && wrapper != null ? each.owner : null;
        if (lender != null
            && lender.objectKind.isWrapper()
            && !lender.equals(wrapper)
            && lender.death == null
            && lender.heldIn != tracker.collections()) {
          outside.isBorrowedFrom(lender.address);
        }
        Allocation object =
            each.isObject() ? each : each.buffer || word.block() == null ? each.owner : null;
        if (object != null
            && object.death == null
            && outside.keepFor(
                object.address, wrapper == null || wrapper.death != null ? 0 : wrapper.address)) {
          mentioned.add(object);
        }
      }
    }
    marking.unseenStores.stream()
        .map(Marking.UnseenStore::child)
        .filter(child -> child.death == null && outside.keepFor(child.address, 0))
        .forEach(mentioned::add);
    marking.presume(mentioned);
    int collection = (int) tracker.collections();
    marking.marked.stream()
        .filter(object -> object.heldIn != collection)
        .forEach(object -> object.presumedIn = collection);
  }
}
